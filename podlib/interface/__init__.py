"""What `import podlib` offers, and what the command `podweb` shares with it."""
