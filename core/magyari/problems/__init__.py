"""From a problem as it is asked to plain systems, and from their solutions back to its answer."""
