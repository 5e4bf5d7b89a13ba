"""The mathematics of podweb, and the reading of its files. It needs no Django."""
