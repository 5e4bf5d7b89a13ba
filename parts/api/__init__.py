"""The API of all but the parts and zones themselves. Those show their cover, so `register` has them."""
