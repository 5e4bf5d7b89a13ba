"""The site's production histories: their imports and records, and what engineers decided about them."""
