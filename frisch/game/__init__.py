"""EDSIM, the development game of Bell (1971). The numbers of equations are those of his handwritten model."""
