"""Keeping track of I2C chips, so that none is left lit or driving a SYNC wire."""
