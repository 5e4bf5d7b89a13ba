"""Whether the site is working: /healthz, the status page, and the signs of life that both rest on."""
