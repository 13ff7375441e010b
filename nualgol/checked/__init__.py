"""The checked tree, and the layout of the core that it refers to. Every engine shares both."""
