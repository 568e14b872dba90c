blueprint:
  name: Notify of failed LEDs · LED 故障通知
  description: >-
    Names the LEDs that a chip finds open or shorted, in a notification.


    芯片发现 LED 开路或短路时，在通知中列出这些 LED。
  domain: automation
  input:
    chips:
      name: Chips · 芯片
      description: Only some chips can test their LEDs. 只有部分芯片能检测 LED。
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
        {{ 'Open · 开路' if trigger.kind == 'open' else 'Shorted · 短路' }}:
        LED {{ trigger.leds | join(', ') }} ({{ trigger.pins | join(', ') }})
