"""The API of accounts, and the classes that every other app builds its API from."""
