"""A second implementation, in plain Python, that shares no code with dsamin: peers, instances and oracles."""
