"""Convolutional codes: p-encoders, trellises, distances and decoding."""

METRICS = ("hamming", "lee", "euclidean")
