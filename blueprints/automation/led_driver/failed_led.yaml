blueprint:
  name: Notify of failed LEDs
  description: >-
    Names the LEDs that a chip finds open or shorted, in a notification.
  domain: automation
  input:
    chips:
      name: Chips
      description: Only some chips can test their LEDs.
      selector:
        device:
          multiple: true
          entity:
            integration: led_driver
            domain: binary_sensor
            device_class: problem

# Open and shorted LEDs are reported one right after the other.
mode: queued
triggers:
  - trigger: led_driver.led_failed
    target:
      device_id: !input chips
actions:
  - action: persistent_notification.create
    data:
      title: "{{ trigger.name }}"
      message: >-
        {{ trigger.kind_name }}:
        LED {{ trigger.leds | join(', ') }} ({{ trigger.pins | join(', ') }})
