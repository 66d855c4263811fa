"""From the gates of a tree to small, independent circuits.

translation -> simplification -> decomposition -> modules
"""
