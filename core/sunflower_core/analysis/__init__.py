"""Questions about a solved matrix: its powers, its Kleene star, its eigencone and what if."""
