is_alerting:
  target:
    entity:
      integration: led_driver
      domain: light
  fields:
    alert_id:
      example: front_door
      selector:
        text:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
    for:
      required: true
      default: 00:00:00
      selector:
        duration:
