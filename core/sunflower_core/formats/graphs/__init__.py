"""The formats of graph tools: DOT, GraphML, GEXF and GML."""
