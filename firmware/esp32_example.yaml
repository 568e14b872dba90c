# An ESP32 with LED driver chips on GPIO 21 and 22. Copy led_driver.yaml beside it.
esphome:
  name: status-panel
  friendly_name: Status panel

esp32:
  variant: esp32
  framework:
    type: esp-idf

packages:
  led_driver: !include led_driver.yaml

i2c:
  id: led_bus
  sda: GPIO21
  scl: GPIO22
  # The default of 50 kHz is too slow for animations.
  frequency: 400kHz
  scan: false

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password
  # Otherwise each frame waits for the radio to wake up.
  power_save_mode: none

api:
  # Without a key, anyone on the network can use the bus.
  encryption:
    key: !secret api_key

logger:
  level: INFO
