"""What happens around every view: middleware, proxies, static files and the answers to errors."""
