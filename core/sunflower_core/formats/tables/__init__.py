"""Tables of cells, from text or a spreadsheet, read as a matrix or as a list of arcs."""
