"""Join the weeks' marks into one workbook of grades."""
