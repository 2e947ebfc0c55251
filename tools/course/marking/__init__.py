"""Mark a class: read the files, find each answer, run it apart, and write the results."""
