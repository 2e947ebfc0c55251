"""What a lecturer hands out: the notebooks without solutions, and the PDF."""
