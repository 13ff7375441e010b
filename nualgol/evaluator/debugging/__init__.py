"""The debugging aids (9.2). Each wraps a closure as it is prepared, so it is free when off."""
