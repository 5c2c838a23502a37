<?xml version="1.0" encoding="UTF-8"?>
<!-- The mapping table of the Observation module, in STEPmod's form. -->
<module name="observation" part="102" version="1">
  <mapping_table>
    <ae entity="Observation">
      <aimelt>observing_activity</aimelt>
      <source>Observation_mim</source>
      <refpath>observing_activity &lt;= activity</refpath>

      <aa attribute="observed_at">
        <aimelt>activity.performed_at</aimelt>
        <source>metrology_schema</source>
        <refpath>
          observing_activity &lt;= activity
          activity.performed_at
        </refpath>
      </aa>

      <aa attribute="observer" assertion_to="Equipment">
        <aimelt>PATH</aimelt>
        <refpath>
          observing_activity &lt;= activity
          activity.performed_with -&gt; device
        </refpath>
      </aa>

      <aa attribute="subjects" assertion_to="Station">
        <aimelt>PATH</aimelt>
        <refpath>
          observing_activity &lt;= activity
          activity &lt;- activity_assignment.assigned_activity
          activity_assignment
          {activity_assignment.role = 'subject'}
          activity_assignment =&gt; applied_activity_assignment
          applied_activity_assignment.items[i] -&gt; activity_item
          activity_item = monitoring_station
        </refpath>
      </aa>

      <aa attribute="reading" assertion_to="Amount">
        <aimelt>PATH</aimelt>
        <refpath>
          observing_activity &lt;= activity
          activity &lt;- activity_result.result_of
          activity_result
          {activity_result.name = 'reading'}
          activity_result.result_value -&gt; quantity
        </refpath>
      </aa>
    </ae>
  </mapping_table>
</module>
