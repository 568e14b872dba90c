# Written against that release, for the home in this folder. Never edit them.
- alias: morning
  triggers:
    trigger: state
    entity_id: binary_sensor.pixels_spidev1_0_night
    from: "on"
    to: "off"
  actions:
    - action: led_driver.set_page
      target:
        entity_id: light.desk
      data:
        page_id: outside
        text: "9"
        label: Out
        when: always
        seconds: 2
    - action: led_driver.next_page
      target:
        entity_id: light.desk
      data:
        page_id: outside
        hold: 8

- alias: chart
  triggers: { trigger: event, event_type: chart }
  actions:
    - action: led_driver.set_page
      target:
        entity_id: light.desk
      data:
        page_id: rain
        chart: [5, 5, 5]
        chart_min: 0
        chart_max: 20
        when: night
    - action: led_driver.next_page
      target:
        entity_id: light.desk
      data:
        page_id: rain

- alias: flash
  triggers: { trigger: event, event_type: flash }
  actions:
    action: light.turn_on
    target:
      entity_id: light.aip3333_0x53
    data:
      effect: abm_2

- alias: finished
  triggers:
    trigger: led_driver.effect_finished
    target:
      entity_id: light.aip3333_0x53
  actions:
    action: led_driver.alert
    target:
      entity_id: light.et6141_0x32
    data:
      effect: solid
      rgb_color: [255, 255, 0]
      leds: LED 11-LED 13

- alias: failed
  triggers:
    trigger: led_driver.led_failed
    target:
      entity_id: binary_sensor.et6038_0x38_led_fault
  actions:
    event: failed
    event_data:
      kind: "{{ trigger.kind }}"
      leds: "{{ trigger.leds }}"
