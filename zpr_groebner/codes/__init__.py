"""Convolutional codes: p-encoders, trellises, distances and decoding."""
