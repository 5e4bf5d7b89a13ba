"""What is signed, and how it is checked. It needs no database, so a package can be verified anywhere."""
