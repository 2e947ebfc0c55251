"""Arrays in, findings out. Nothing here runs an answer or says a word."""
