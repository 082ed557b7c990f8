"""The papers' definitions, by brute force. Shares no code with the product, and is only for tiny programs."""
