"""What a lecturer does: handouts, homework, marking a class, a new section and the PDF."""
