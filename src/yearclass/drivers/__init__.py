"""What the methods share for screening many candidate drivers."""
