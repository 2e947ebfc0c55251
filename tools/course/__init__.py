"""What a lecturer does: homework, marking a class, a new section and the PDF."""
