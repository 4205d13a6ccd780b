"""What an exported picture holds, and where each part of it stands."""
