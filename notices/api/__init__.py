"""The API of webhooks and their deliveries."""
