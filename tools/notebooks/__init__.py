"""The one model of the book's pages, boxes and exercises, and what keeps them fresh."""
