"""Users, tokens, sign-in and notifications."""
