"""`for_each`: one method on many stocks. A method takes part through its `Analysis`."""
