"""The API of the register, and of the parts and zones that it covers."""
