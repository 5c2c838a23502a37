# The mapping table of the Calibration module, in YAML.
ae:
  - entity: Calibration
    aimelt: calibrating_activity
    source: Calibration_mim
    refpath:
      content: |-
        calibrating_activity <= observing_activity
        observing_activity <= activity
    aa:
      - attribute: calibrated
        assertion_to: Instrument
        aimelt: PATH
        refpath:
          content: |-
            calibrating_activity <= observing_activity
            observing_activity <= activity
            activity.performed_with -> device
            device => measuring_device
      - attribute: correction
        assertion_to: Amount
        aimelt: PATH
        refpath:
          content: |-
            calibrating_activity <= observing_activity
            observing_activity <= activity
            activity <- activity_result.result_of
            activity_result
            {activity_result.name = 'correction'}
            activity_result.result_value -> quantity

  - entity: Observation
    original_module: observation
    aa:
      - attribute: subjects
        assertion_to: Reference_standard
        aimelt: PATH
        refpath:
          content: |-
            observing_activity <= activity
            activity <- activity_assignment.assigned_activity
            activity_assignment
            {activity_assignment.role = 'subject'}
            activity_assignment => applied_activity_assignment
            applied_activity_assignment.items[i] -> activity_item
            activity_item *> calibration_activity_item
            calibration_activity_item = reference_device

  - entity: Reference_standard
    aimelt: reference_device
    source: Calibration_mim
    refpath:
      content: reference_device <= device
    aa:
      - attribute: nominal_value
        assertion_to: Amount
        aimelt: PATH
        refpath:
          content: |-
            reference_device <= device
            device <- device_property.of_device
            device_property
            {device_property.name = 'nominal value'}
            device_property.property_value -> quantity
sc: []
