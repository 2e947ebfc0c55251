"""What a check says and shows: its sentences, and the picture."""
