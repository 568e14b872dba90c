# The examples of that release's manual, and its blueprints. Never edit them.
- alias: readme
  triggers: { trigger: event, event_type: readme }
  actions:
    action: led_driver.alert
    target:
      entity_id: light.hall_panel
    data:
      effect: breathe_fast
      rgb_color: [255, 0, 0]
      duration: 30

- alias: doorbell
  triggers:
    - trigger: state
      entity_id: binary_sensor.doorbell
      to: "on"
  actions:
    - action: led_driver.alert
      target:
        entity_id: light.hall_panel
      data:
        effect: blink
        rgb_color: [0, 0, 255]
        duration: 10
        alert_id: doorbell

- alias: pattern
  triggers: { trigger: event, event_type: pattern }
  actions:
    action: led_driver.play_pattern
    target:
      entity_id: light.hall_panel
    data:
      steps:
        - { rgb_color: [255, 0, 0], brightness: 255, hold: 0.5 }
        - { rgb_color: [0, 0, 255], brightness: 255, hold: 0.5 }
      cycles: 5

- alias: countdown
  triggers: { trigger: event, event_type: countdown }
  actions:
    action: led_driver.set_progress
    target:
      entity_id: light.kitchen_strip
    data:
      percent: 0
      duration: 300

- alias: paint
  triggers: { trigger: event, event_type: paint }
  actions:
    action: led_driver.set_pixels
    target:
      entity_id: light.kitchen_strip
    data:
      pixels:
        - { leds: 1-10, rgb_color: [0, 255, 0] }
        - { leds: 11, brightness: 40 }

- alias: flash when a bar has arrived
  triggers:
    - trigger: state
      entity_id: event.pixels_spidev0_0_effect_finished
      not_from: unavailable
  conditions: "{{ trigger.to_state.attributes.effect == 'progress' }}"
  actions:
    - action: light.turn_on
      target:
        entity_id: "{{ trigger.to_state.attributes.light }}"
      data:
        flash: long

- alias: gate
  use_blueprint:
    path: led_driver/alert_while_state.yaml
    input: { entity: cover.gate, state: open, lights: [light.hall_panel], effect: solid }

- alias: tank
  use_blueprint:
    path: led_driver/sensor_bar.yaml
    input: { sensor: sensor.tank, light: light.kitchen_strip, full: 11 }

- alias: tea
  use_blueprint:
    path: led_driver/timer_countdown.yaml
    input: { timer: timer.tea, light: light.kitchen_strip, color: [0, 0, 255] }
