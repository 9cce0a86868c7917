// Stands for a client that Maven generates.
