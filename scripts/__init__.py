"""Development tools; none of this is shipped with the integration."""
