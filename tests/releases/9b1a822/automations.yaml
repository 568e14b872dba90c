# Written against that release, for the home in this folder. Never edit them.
- alias: text
  triggers: { trigger: event, event_type: text }
  actions:
    action: led_driver.show_text
    target:
      entity_id: light.small
    data:
      text: "{{ 'hi' | upper }}"
      font: 3x5
      rgb_color: [0, 255, 0]
      brightness: 255
      speed: 2
      cycles: 1
      end: "on"

- alias: message
  triggers: { trigger: event, event_type: message }
  actions:
    action: notify.send_message
    target:
      entity_id: notify.small_message
    data:
      message: T

- alias: image
  triggers: { trigger: event, event_type: image }
  actions:
    action: led_driver.show_image
    target:
      entity_id: light.mapped
    data:
      image:
        media_content_id: media-source://media_source/local/green.gif
        media_content_type: image/gif
      fit: stretch

- alias: effect
  triggers: { trigger: event, event_type: effect }
  actions:
    action: led_driver.play_effect
    target:
      entity_id: light.painted
    data:
      effect: blink
      colors: [[0, 0, 255]]
      speed: 0.5
      duration: 4

- alias: alert
  triggers: { trigger: event, event_type: alert }
  actions:
    action: led_driver.alert
    target:
      entity_id: light.sea
    data:
      leds: 65-66
      rgb_color: [255, 0, 0]
      priority: 90
      duration: 2
      alert_id: doorbell

- alias: finished
  triggers:
    - trigger: state
      entity_id: event.simulated_pixels_effect_finished
      not_from: unavailable
  conditions: "{{ trigger.to_state.attributes.alert_id == 'doorbell' }}"
  actions:
    - action: light.turn_off
      target:
        entity_id: "{{ trigger.to_state.attributes.light }}"

- alias: night
  triggers: { trigger: event, event_type: night }
  actions:
    - action: number.set_value
      target:
        entity_id: number.simulated_pixels_master_brightness
      data:
        value: 0
    - action: switch.turn_off
      target:
        entity_id: switch.door
