alert_started: &alert
  target: &lights
    entity:
      integration: led_driver
      domain: light
  fields:
    alert_id:
      example: front_door
      selector:
        text:

alert_ended: *alert

effect_finished:
  target: *lights

led_failed:
  target:
    # Only the chips that can test their LEDs have this sensor.
    entity:
      integration: led_driver
      domain: binary_sensor
      device_class: problem
    primary_entities_only: false
