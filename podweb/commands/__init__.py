"""The subcommands of `podweb`, each with a `main(argv)`."""
