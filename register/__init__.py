"""What the approvals add up to: the register of capabilities, and which zones of which parts it covers."""
