"""Finding places for nodes. No Qt here."""
