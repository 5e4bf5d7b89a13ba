openapi: 3.1.0
info:
  title: podweb API
  version: '1'
  description: 'Create a token on your account page, and send it as `Authorization:
    Bearer TOKEN`.'
paths:
  /api/v1/analyses/:
    get:
      operationId: analyses_list
      description: Runs of a method on stored inspections. Start one, then poll it
        until its status is final.
      parameters:
      - in: query
        name: flagged
        schema:
          type: boolean
      - in: query
        name: history
        schema:
          type: integer
      - in: query
        name: inspection
        schema:
          type: integer
      - in: query
        name: method
        schema:
          type: string
          enum:
          - ahat
          - compare
          - coverage
          - descope
          - equivalence
          - exceedance
          - factorial
          - hitmiss
          - lspod
          - matrix
          - monitor
          - noise
          - plan
          - point-estimate
          - population
          - redundancy
          - revalidate
          - sampling
          - transfer
        description: |-
          * `ahat` - Signal-response curve
          * `compare` - Compare curves
          * `coverage` - Coverage of the bounds
          * `descope` - Descope risk
          * `equivalence` - Drop-in replacement
          * `exceedance` - Critical flaw risk
          * `factorial` - Factorial analysis
          * `hitmiss` - Hit/miss curve
          * `lspod` - LS-POD demonstration
          * `matrix` - Test matrix
          * `monitor` - Field noise
          * `noise` - Noise and false calls
          * `plan` - Plan a study
          * `point-estimate` - Point estimate
          * `population` - Population of inspectors
          * `redundancy` - Two inspections together
          * `revalidate` - Revalidate specimens
          * `sampling` - Sampling risk
          * `transfer` - Transfer to the part
      - in: query
        name: outdated
        schema:
          type: boolean
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 39844f2ee0454cf1
          enum:
          - cancelled
          - failed
          - queued
          - running
          - succeeded
        description: |-
          * `queued` - Queued
          * `running` - Running
          * `succeeded` - Succeeded
          * `failed` - Failed
          * `cancelled` - Cancelled
      - in: query
        name: study
        schema:
          type: integer
      - in: query
        name: verdict
        schema:
          type: string
          enum:
          - fail
          - inconclusive
          - investigate
          - ok
          - pass
          - stop
        description: |-
          * `pass` - Pass
          * `fail` - Fail
          * `inconclusive` - Inconclusive
          * `ok` - Ok
          * `investigate` - Investigate
          * `stop` - Stop
      tags:
      - analyses
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAnalysisList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: analyses_create
      description: Runs of a method on stored inspections. Start one, then poll it
        until its status is final.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - analyses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewAnalysisRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Analysis'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/:
    get:
      operationId: analyses_retrieve
      description: Runs of a method on stored inspections. Start one, then poll it
        until its status is final.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - analyses
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Analysis'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/cancel/:
    post:
      operationId: analyses_cancel_create
      description: Stop an analysis that is queued or running.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - analyses
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Analysis'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/follow-up/:
    post:
      operationId: analyses_follow_up_create
      description: Start a simulation or a comparison from this result. Parameters
        that are given replace its own.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - analyses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FollowUpRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Analysis'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/inputs/:
    get:
      operationId: analyses_inputs_retrieve
      description: The frozen copy of the data that was analysed.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - analyses
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {}
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/repeat/:
    post:
      operationId: analyses_repeat_create
      description: Start a new analysis of the same inspections as they are now, with
        some parameters changed.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - analyses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RepeatRequest'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Analysis'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/report.html:
    get:
      operationId: analyses_report.html_retrieve
      description: The report of an analysis. It is marked DRAFT until a review has
        approved it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - analyses
      security:
      - token: []
      responses:
        '200':
          content:
            text/html:
              schema:
                type: string
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/report.pdf:
    get:
      operationId: analyses_report.pdf_retrieve
      description: The report of an analysis. It is marked DRAFT until a review has
        approved it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - analyses
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/report.xlsx:
    get:
      operationId: analyses_report.xlsx_retrieve
      description: The report of an analysis. It is marked DRAFT until a review has
        approved it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - analyses
      security:
      - token: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analyses/{id}/specimen-set/:
    post:
      operationId: analyses_specimen_set_create
      description: Make a specimen set of a plan's flaws and unflawed sites.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - analyses
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OrderRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SpecimenSet'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/audit/:
    get:
      operationId: audit_list
      description: Every change, newest first. `changes` holds the old and the new
        value of each field.
      parameters:
      - in: query
        name: action
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: record_id
        schema:
          type: integer
      - in: query
        name: record_type
        schema:
          type: string
        description: Kind of record
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: since
        schema:
          type: string
          format: date
        description: From
      - in: query
        name: until
        schema:
          type: string
          format: date
        description: To
      - in: query
        name: user
        schema:
          type: string
        description: User
      tags:
      - audit
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/audit/{id}/:
    get:
      operationId: audit_retrieve
      description: Every change, newest first. `changes` holds the old and the new
        value of each field.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - audit
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Audit'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/audit/export/:
    get:
      operationId: audit_export_retrieve
      description: All that the filters select, oldest first, as JSON lines with their
        seals.
      parameters:
      - in: query
        name: action
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: record_id
        schema:
          type: integer
      - in: query
        name: record_type
        schema:
          type: string
        description: Kind of record
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: since
        schema:
          type: string
          format: date
        description: From
      - in: query
        name: until
        schema:
          type: string
          format: date
        description: To
      - in: query
        name: user
        schema:
          type: string
        description: User
      tags:
      - audit
      security:
      - token: []
      responses:
        '200':
          content:
            application/jsonl:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/capabilities/:
    get:
      operationId: capabilities_list
      description: 'A row for each approved procedure and scope. With `on`: Approvals,
        suspensions and certifications are shown as they were recorded at the end
        of that day. A flag is shown from the day on which podweb noticed it. The
        audit trail does not say when a change of data was undone, so such a flag
        may have ended earlier than is shown.'
      parameters:
      - in: query
        name: geometry
        schema:
          type: string
      - in: query
        name: inspector
        schema:
          type: string
        description: The code of an inspector who is qualified.
      - in: query
        name: material
        schema:
          type: string
      - in: query
        name: method
        schema:
          type: string
          enum:
          - ET
          - MT
          - PT
          - RT
          - UT
          - other
      - in: query
        name: 'on'
        schema:
          type: string
        description: The register at the end of a past day.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
        description: The id of a procedure.
      - in: query
        name: program
        schema:
          type: string
        description: The program's short name.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the procedure, the scope or an inspector.
      - in: query
        name: state
        schema:
          type: string
          enum:
          - expired
          - flagged
          - in_force
          - revoked
          - suspended
      tags:
      - capabilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCapabilityList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/capabilities/{id}/:
    get:
      operationId: capabilities_retrieve
      description: The row of today's register that this review has approved.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - capabilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Capability'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/capabilities/{id}/curve.csv:
    get:
      operationId: capabilities_curve.csv_retrieve
      description: The POD curve with its lower bound. A demonstration at one flaw
        size gives its one point.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - capabilities
      security:
      - token: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/capabilities/export.csv:
    get:
      operationId: capabilities_export.csv_retrieve
      description: The register as a file, with the same filters as the list.
      parameters:
      - in: query
        name: geometry
        schema:
          type: string
      - in: query
        name: inspector
        schema:
          type: string
        description: The code of an inspector who is qualified.
      - in: query
        name: material
        schema:
          type: string
      - in: query
        name: method
        schema:
          type: string
          enum:
          - ET
          - MT
          - PT
          - RT
          - UT
          - other
      - in: query
        name: 'on'
        schema:
          type: string
        description: The register at the end of a past day.
      - in: query
        name: procedure
        schema:
          type: integer
        description: The id of a procedure.
      - in: query
        name: program
        schema:
          type: string
        description: The program's short name.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the procedure, the scope or an inspector.
      - in: query
        name: state
        schema:
          type: string
          enum:
          - expired
          - flagged
          - in_force
          - revoked
          - suspended
      tags:
      - capabilities
      security:
      - token: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/capabilities/export.xlsx:
    get:
      operationId: capabilities_export.xlsx_retrieve
      description: The register as a file, with the same filters as the list.
      parameters:
      - in: query
        name: geometry
        schema:
          type: string
      - in: query
        name: inspector
        schema:
          type: string
        description: The code of an inspector who is qualified.
      - in: query
        name: material
        schema:
          type: string
      - in: query
        name: method
        schema:
          type: string
          enum:
          - ET
          - MT
          - PT
          - RT
          - UT
          - other
      - in: query
        name: 'on'
        schema:
          type: string
        description: The register at the end of a past day.
      - in: query
        name: procedure
        schema:
          type: integer
        description: The id of a procedure.
      - in: query
        name: program
        schema:
          type: string
        description: The program's short name.
      - in: query
        name: search
        schema:
          type: string
        description: Words of the procedure, the scope or an inspector.
      - in: query
        name: state
        schema:
          type: string
          enum:
          - expired
          - flagged
          - in_force
          - revoked
          - suspended
      tags:
      - capabilities
      security:
      - token: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/clearance/:
    get:
      operationId: clearance_retrieve
      description: Whether an inspector may run a procedure today, or inspect a zone,
        and at what threshold.
      parameters:
      - in: query
        name: inspector
        schema:
          type: string
          minLength: 1
          maxLength: 80
        description: The inspector's code.
        required: true
      - in: query
        name: part
        schema:
          type: integer
        description: The id of its part.
      - in: query
        name: part_number
        schema:
          type: string
          minLength: 1
          maxLength: 120
      - in: query
        name: procedure
        schema:
          type: integer
        description: Needed unless a zone is named.
      - in: query
        name: program
        schema:
          type: string
        description: Where two programs have the part number.
      - in: query
        name: scope_of
        schema:
          type: integer
        description: The id of an approval whose scope is meant.
      - in: query
        name: zone
        schema:
          type: integer
        description: The id of a critical zone.
      - in: query
        name: zone_name
        schema:
          type: string
          minLength: 1
          maxLength: 120
        description: With the part, in place of `zone`.
      tags:
      - clearance
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Clearance'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/column-mappings/:
    get:
      operationId: column_mappings_list
      description: Saved column mappings, which imports apply by themselves.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - column-mappings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMappingList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: column_mappings_create
      description: Saved column mappings, which imports apply by themselves.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - column-mappings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MappingRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mapping'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/column-mappings/{id}/:
    get:
      operationId: column_mappings_retrieve
      description: Saved column mappings, which imports apply by themselves.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - column-mappings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mapping'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: column_mappings_partial_update
      description: Saved column mappings, which imports apply by themselves.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - column-mappings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMappingRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mapping'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: column_mappings_destroy
      description: Saved column mappings, which imports apply by themselves.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - column-mappings
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/corrections/:
    get:
      operationId: corrections_list
      description: The old value of each corrected reading, with who changed it and
        why.
      parameters:
      - in: query
        name: inspection
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: reading
        schema:
          type: integer
      tags:
      - corrections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCorrectionList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/corrections/{id}/:
    get:
      operationId: corrections_retrieve
      description: The old value of each corrected reading, with who changed it and
        why.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - corrections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Correction'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/experiments/:
    get:
      operationId: experiments_list
      description: Test matrices. Each run is an inspection, which takes its readings.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: specimen_set
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: integer
      tags:
      - experiments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExperimentList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: experiments_create
      description: Test matrices. Each run is an inspection, which takes its readings.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - experiments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ExperimentRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Experiment'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/experiments/{id}/:
    get:
      operationId: experiments_retrieve
      description: Test matrices. Each run is an inspection, which takes its readings.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - experiments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Experiment'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: experiments_destroy
      description: Test matrices. Each run is an inspection, which takes its readings.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - experiments
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/imports/:
    get:
      operationId: imports_list
      description: Files of readings, or lists of specimens. An import is whole or
        absent.
      parameters:
      - in: query
        name: flagged
        schema:
          type: boolean
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: sha256
        schema:
          type: string
      - in: query
        name: specimen_set
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: integer
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedImportList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: imports_create
      description: Files of readings, or lists of specimens. An import is whole or
        absent.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewImportRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DryRun'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/imports/{id}/:
    get:
      operationId: imports_retrieve
      description: Files of readings, or lists of specimens. An import is whole or
        absent.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Import'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/imports/{id}/file/:
    get:
      operationId: imports_file_retrieve
      description: The file exactly as it was uploaded.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspections/:
    get:
      operationId: inspections_list
      description: Passes over a specimen set. An inspector sees only their own.
      parameters:
      - in: query
        name: inspector
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: since
        schema:
          type: string
          format: date
        description: From
      - in: query
        name: specimen_set
        schema:
          type: integer
      - in: query
        name: study
        schema:
          type: integer
      - in: query
        name: until
        schema:
          type: string
          format: date
        description: To
      - in: query
        name: withdrawn
        schema:
          type: boolean
      tags:
      - inspections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInspectionList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: inspections_create
      description: Passes over a specimen set. An inspector sees only their own.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - inspections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InspectionRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspection'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspections/{id}/:
    get:
      operationId: inspections_retrieve
      description: Passes over a specimen set. An inspector sees only their own.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - inspections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspection'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: inspections_partial_update
      description: Passes over a specimen set. An inspector sees only their own.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - inspections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedInspectionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspection'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: inspections_destroy
      description: Passes over a specimen set. An inspector sees only their own.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - inspections
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspections/{id}/readings/:
    post:
      operationId: inspections_readings_create
      description: 'Record readings, and correct those that differ from what is stored:
        all or none.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - inspections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntriesRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Reading'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspections/{id}/sheet/:
    get:
      operationId: inspections_sheet_list
      description: |-
        The sites to be read, in a random order and without their flaws.

        For an inspector, the sheet of an earlier run is empty while they have a retest to do.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - inspections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSheetSiteList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspectors/:
    get:
      operationId: inspectors_list
      description: Inspectors and their certifications.
      parameters:
      - in: query
        name: certification_level
        schema:
          type:
          - integer
          - 'null'
          x-spec-enum-id: 0db359372502d223
          enum:
          - 1
          - 2
          - 3
        description: |-
          * `1` - Level 1
          * `2` - Level 2
          * `3` - Level 3
      - in: query
        name: code
        schema:
          type: string
      - in: query
        name: expires_before
        schema:
          type: string
          format: date
      - in: query
        name: method
        schema:
          type: string
          x-spec-enum-id: cc30343e6812cea0
          enum:
          - ET
          - MT
          - PT
          - RT
          - UT
          - other
        description: |-
          * `ET` - Eddy current (ET)
          * `UT` - Ultrasonic (UT)
          * `PT` - Penetrant (PT)
          * `MT` - Magnetic particle (MT)
          * `RT` - Radiographic (RT)
          * `other` - Other
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - inspectors
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInspectorList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: inspectors_create
      description: Inspectors and their certifications.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - inspectors
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InspectorRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspector'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/inspectors/{id}/:
    get:
      operationId: inspectors_retrieve
      description: Inspectors and their certifications.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - inspectors
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspector'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: inspectors_partial_update
      description: Inspectors and their certifications.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - inspectors
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedInspectorRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Inspector'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: inspectors_destroy
      description: Inspectors and their certifications.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - inspectors
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/members/:
    get:
      operationId: members_list
      description: Who holds which roles in a program.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: role
        schema:
          type: string
          enum:
          - administrator
          - authority
          - board
          - engineer
          - inspector
          - viewer
        description: |-
          Role

          * `viewer` - Viewer
          * `inspector` - Inspector
          * `engineer` - Engineer
          * `board` - Board member
          * `authority` - Technical authority
          * `administrator` - Administrator
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - members
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMemberList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: members_create
      description: Who holds which roles in a program.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - members
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewMemberRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/members/{id}/:
    get:
      operationId: members_retrieve
      description: Who holds which roles in a program.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - members
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: members_partial_update
      description: Who holds which roles in a program.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - members
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRolesRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Member'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: members_destroy
      description: Who holds which roles in a program.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - members
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/methods/:
    get:
      operationId: methods_list
      description: The methods, with their parameters and results.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - methods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMethodList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/noise-batches/:
    get:
      operationId: noise_batches_list
      description: Field noise, judged at once against the approved threshold. A verdict
        of stop suspends it.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: verdict
        schema:
          type: string
          x-spec-enum-id: deb4f578f23e1f44
          enum:
          - investigate
          - ok
          - stop
        description: |-
          Verdict

          * `ok` - Ok
          * `investigate` - Investigate
          * `stop` - Stop
      tags:
      - noise-batches
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNoiseBatchList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: noise_batches_create
      description: Field noise, judged at once against the approved threshold. A verdict
        of stop suspends it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - noise-batches
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NoiseBatchRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NoiseBatch'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/noise-batches/{id}/:
    get:
      operationId: noise_batches_retrieve
      description: Field noise, judged at once against the approved threshold. A verdict
        of stop suspends it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - noise-batches
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NoiseBatch'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/noise-batches/pool/:
    post:
      operationId: noise_batches_pool_create
      description: Analyse a procedure's batches together, for an addendum that lowers
        its threshold.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - noise-batches
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PoolRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Analysis'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parts/:
    get:
      operationId: parts_list
      description: Fracture-critical parts, each with its critical zones and their
        cover.
      parameters:
      - in: query
        name: engineer
        schema:
          type: string
        description: Engineer
      - in: query
        name: has_zones
        schema:
          type: boolean
      - in: query
        name: number
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          enum:
          - covered
          - descoped
          - not_covered
        description: |-
          Status

          * `covered` - Covered
          * `descoped` - Descoped
          * `not_covered` - Not covered
      tags:
      - parts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPartList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: parts_create
      description: Fracture-critical parts, each with its critical zones and their
        cover.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - parts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PartRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Part'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parts/{id}/:
    get:
      operationId: parts_retrieve
      description: Fracture-critical parts, each with its critical zones and their
        cover.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - parts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Part'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: parts_partial_update
      description: Fracture-critical parts, each with its critical zones and their
        cover.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - parts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPartRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Part'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: parts_destroy
      description: Deletes the part with its zones.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: query
        name: reason
        schema:
          type: string
          maxLength: 5000
        description: Why it is deleted. Required, here or in a JSON body.
      tags:
      - parts
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parts/{id}/summary.pdf:
    get:
      operationId: parts_summary.pdf_retrieve
      description: The part's NDE summary report.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - parts
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/parts/load/:
    post:
      operationId: parts_load_create
      description: 'Adds and changes the parts and zones of a spreadsheet: all of
        them, or none.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - parts
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/LoadPartsRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadedParts'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/procedures/:
    get:
      operationId: procedures_list
      description: Inspection procedures, one record for each revision.
      parameters:
      - in: query
        name: method
        schema:
          type: string
          x-spec-enum-id: cc30343e6812cea0
          enum:
          - ET
          - MT
          - PT
          - RT
          - UT
          - other
        description: |-
          * `ET` - Eddy current (ET)
          * `UT` - Ultrasonic (UT)
          * `PT` - Penetrant (PT)
          * `MT` - Magnetic particle (MT)
          * `RT` - Radiographic (RT)
          * `other` - Other
      - in: query
        name: name
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: revision
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - procedures
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProcedureList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: procedures_create
      description: Inspection procedures, one record for each revision.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - procedures
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProcedureRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Procedure'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/procedures/{id}/:
    get:
      operationId: procedures_retrieve
      description: Inspection procedures, one record for each revision.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - procedures
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Procedure'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: procedures_partial_update
      description: Inspection procedures, one record for each revision.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - procedures
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedProcedureRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Procedure'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: procedures_destroy
      description: Inspection procedures, one record for each revision.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - procedures
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/process-changes/:
    get:
      operationId: process_changes_list
      description: Changes of the process. Analyses count only what was inspected
        from the last one on.
      parameters:
      - in: query
        name: history
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: part
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: string
      tags:
      - process-changes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProcessChangeList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: process_changes_create
      description: Changes of the process. Analyses count only what was inspected
        from the last one on.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - process-changes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProcessChangeRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProcessChange'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/process-changes/{id}/:
    get:
      operationId: process_changes_retrieve
      description: Changes of the process. Analyses count only what was inspected
        from the last one on.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - process-changes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProcessChange'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/process-changes/{id}/withdraw/:
    post:
      operationId: process_changes_withdraw_create
      description: Take it out of later analyses. It stays on record.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - process-changes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProcessChange'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-histories/:
    get:
      operationId: production_histories_list
      description: Production histories. A descope analysis names one.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: study
        schema:
          type: integer
      tags:
      - production-histories
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedHistoryList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: production_histories_create
      description: Production histories. A descope analysis names one.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - production-histories
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/HistoryRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/History'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-histories/{id}/:
    get:
      operationId: production_histories_retrieve
      description: Production histories. A descope analysis names one.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-histories
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/History'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: production_histories_partial_update
      description: Production histories. A descope analysis names one.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-histories
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedHistoryRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/History'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: production_histories_destroy
      description: Production histories. A descope analysis names one.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-histories
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-histories/{id}/records/:
    post:
      operationId: production_histories_records_create
      description: 'Add records at once: all or none. Those that are stored already
        add nothing.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-histories
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BulkRecordsRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProductionImport'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-imports/:
    get:
      operationId: production_imports_list
      description: Files of production records. Send one, then poll it until its status
        is final.
      parameters:
      - in: query
        name: flagged
        schema:
          type: boolean
      - in: query
        name: history
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: a106b2fd6325d4a6
          enum:
          - cancelled
          - draft
          - failed
          - queued
          - running
          - succeeded
        description: |-
          * `draft` - Draft
          * `queued` - Queued
          * `running` - Running
          * `succeeded` - Succeeded
          * `failed` - Failed
          * `cancelled` - Cancelled
      tags:
      - production-imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProductionImportList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: production_imports_create
      description: Files of production records. Send one, then poll it until its status
        is final.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - production-imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewProductionImportRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProductionImport'
          description: ''
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProductionDryRun'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-imports/{id}/:
    get:
      operationId: production_imports_retrieve
      description: Files of production records. Send one, then poll it until its status
        is final.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProductionImport'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-imports/{id}/cancel/:
    post:
      operationId: production_imports_cancel_create
      description: Stop an import that is queued or running. None of its records is
        kept.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProductionImport'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-imports/{id}/file/:
    get:
      operationId: production_imports_file_retrieve
      description: The file exactly as it was uploaded.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-imports/{id}/withdraw/:
    post:
      operationId: production_imports_withdraw_create
      description: Take it out of later analyses. It stays on record.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-imports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProductionImport'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-records/:
    get:
      operationId: production_records_list
      description: 'The records of one history, by part and serial. They are not counted:
        follow `next`.'
      parameters:
      - in: query
        name: after
        schema:
          type: integer
        description: The last record of the page before.
      - in: query
        name: history
        schema:
          type: integer
        required: true
      - in: query
        name: outcome
        schema:
          enum:
          - pass
          - report
          - reject
          - counts
          - abandoned
          type: string
          x-spec-enum-id: b70f4c739a1d3ff6
          minLength: 1
        description: |-
          * `pass` - Pass
          * `report` - Report
          * `reject` - Reject
          * `counts` - Report with counts
          * `abandoned` - Abandoned
      - in: query
        name: page_size
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - in: query
        name: part
        schema:
          type: string
          minLength: 1
          default: ''
          maxLength: 160
      - in: query
        name: serial
        schema:
          type: string
          minLength: 1
          default: ''
          maxLength: 160
      tags:
      - production-records
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecordPage'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/production-records/{id}/:
    get:
      operationId: production_records_retrieve
      description: 'The records of one history, by part and serial. They are not counted:
        follow `next`.'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - production-records
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProductionRecord'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/programs/:
    get:
      operationId: programs_list
      description: The programs that you are a member of. Only a site administrator
        creates one.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - programs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedProgramList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: programs_create
      description: The programs that you are a member of. Only a site administrator
        creates one.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - programs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProgramRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Program'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/programs/{slug}/:
    get:
      operationId: programs_retrieve
      description: The programs that you are a member of. Only a site administrator
        creates one.
      parameters:
      - in: path
        name: slug
        schema:
          type: string
          pattern: ^[a-z0-9_-]+$
        required: true
      tags:
      - programs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Program'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: programs_partial_update
      description: The programs that you are a member of. Only a site administrator
        creates one.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: slug
        schema:
          type: string
          pattern: ^[a-z0-9_-]+$
        required: true
      tags:
      - programs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedProgramRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Program'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/programs/{slug}/nde-rules/:
    get:
      operationId: programs_nde_rules_retrieve
      description: What a program asks of its inspections.
      parameters:
      - in: path
        name: slug
        schema:
          type: string
        required: true
      tags:
      - programs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NdeRules'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: programs_nde_rules_partial_update
      description: What a program asks of its inspections.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: slug
        schema:
          type: string
        required: true
      tags:
      - programs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedNdeRulesRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NdeRules'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/qualifications/:
    get:
      operationId: qualifications_list
      description: The approved qualifications, a row for each inspector. The id is
        that of the review.
      parameters:
      - in: query
        name: inspector
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: rules_flagged
        schema:
          type: boolean
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - qualifications
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedQualificationList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/qualifications/{id}/:
    get:
      operationId: qualifications_retrieve
      description: The approved qualifications, a row for each inspector. The id is
        that of the review.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - qualifications
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Qualification'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/readings/:
    get:
      operationId: readings_list
      description: What an inspection found at each site.
      parameters:
      - in: query
        name: inspection
        schema:
          type: integer
      - in: query
        name: outcome
        schema:
          type: string
          x-spec-enum-id: af56d7149c48a65b
          enum:
          - above
          - below
          - hit
          - miss
          - not_inspected
          - signal
        description: |-
          * `signal` - Signal
          * `below` - Below
          * `above` - Above
          * `hit` - Hit
          * `miss` - Miss
          * `not_inspected` - Not inspected
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: site
        schema:
          type: integer
      tags:
      - readings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReadingList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/readings/{id}/:
    get:
      operationId: readings_retrieve
      description: What an inspection found at each site.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - readings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reading'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/readings/{id}/correct/:
    post:
      operationId: readings_correct_create
      description: Replace the value, the gain or both. What they were is kept as
        a correction.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - readings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CorrectedValueRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reading'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rereadings/:
    get:
      operationId: rereadings_list
      description: What came of reading earlier imports again after an upgrade. A
        flagged one is read differently now.
      parameters:
      - in: query
        name: analysis
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: production_import
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: readings_import
        schema:
          type: integer
      - in: query
        name: review
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: 00628febbb62dc9e
          enum:
          - confirmed
          - flagged
          - replaced
          - same
          - waiting
        description: |-
          * `waiting` - Not read again yet
          * `same` - Reads the same
          * `flagged` - Flagged
          * `confirmed` - Confirmed as stored
          * `replaced` - Imported again
      tags:
      - rereadings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRereadingList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rereadings/{id}/:
    get:
      operationId: rereadings_retrieve
      description: What came of reading earlier imports again after an upgrade. A
        flagged one is read differently now.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - rereadings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rereading'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rereadings/{id}/confirm/:
    post:
      operationId: rereadings_confirm_create
      description: Record that what is stored is right. The flag goes, and the reason
        stays on show.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - rereadings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConfirmationRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rereading'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rereadings/{id}/import-again/:
    post:
      operationId: rereadings_import_again_create
      description: Import the kept file anew, and withdraw what it stored before.
        A question is answered 400.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - rereadings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ImportAgainRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewImportId'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewImportId'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/:
    get:
      operationId: reviews_list
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: query
        name: analysis
        schema:
          type: integer
      - in: query
        name: analysis_flagged
        schema:
          type: boolean
      - in: query
        name: data_changed
        schema:
          type: boolean
      - in: query
        name: inspector
        schema:
          type: integer
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: dd47d05585a61187
          enum:
          - capability
          - descope
          - equivalence
          - failure
          - plan
          - qualification
          - threshold
        description: |-
          Request

          * `threshold` - Decision threshold
          * `capability` - Capability of a procedure
          * `qualification` - Qualification of an inspector
          * `descope` - Descope risk
          * `equivalence` - Drop-in replacement
          * `plan` - Plan of a demonstration
          * `failure` - Failed demonstration
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: rules_flagged
        schema:
          type: boolean
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: 5a15b7d7fd25b268
          enum:
          - acknowledged
          - approved
          - draft
          - rejected
          - returned
          - revoked
          - submitted
          - superseded
          - withdrawn
        description: |-
          State

          * `draft` - Draft
          * `submitted` - Submitted
          * `returned` - Returned
          * `approved` - Approved
          * `rejected` - Rejected
          * `withdrawn` - Withdrawn
          * `superseded` - Superseded
          * `revoked` - Revoked
          * `acknowledged` - Acknowledged
      - in: query
        name: study
        schema:
          type: integer
      - in: query
        name: zone
        schema:
          type: integer
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReviewList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: reviews_create
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - reviews
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReviewRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Review'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/:
    get:
      operationId: reviews_retrieve
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Review'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: reviews_partial_update
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedReviewRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Review'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: reviews_destroy
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/attachments/:
    post:
      operationId: reviews_attachments_create
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewAttachmentRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Attachment'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/attachments/{attachment_id}/:
    get:
      operationId: reviews_attachments_retrieve
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: path
        name: attachment_id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: reviews_attachments_destroy
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: attachment_id
        schema:
          type: string
          pattern: ^[0-9]{1,18}$
        required: true
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/checklist/:
    get:
      operationId: reviews_checklist_retrieve
      description: What must be attested and answered before it can be submitted.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Checklist'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: reviews_checklist_partial_update
      description: Give some answers. The others stay.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAnswersRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Checklist'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/comment/:
    post:
      operationId: reviews_comment_create
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NoteRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Review'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/impact/:
    get:
      operationId: reviews_impact_retrieve
      description: The zones that would lose cover if this approval were revoked,
        or this request approved.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Impact'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/package.zip:
    get:
      operationId: reviews_package.zip_retrieve
      description: The evidence package, which `podweb verify` checks with no server.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/zip:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/report.pdf:
    get:
      operationId: reviews_report.pdf_retrieve
      description: The last revision with its signatures, and each analysis in full.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/revisions/{number}/:
    get:
      operationId: reviews_revisions_retrieve
      description: What was submitted, counted from 1.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: path
        name: number
        schema:
          type: string
          pattern: ^[0-9]{1,9}$
        required: true
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Revision'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/submit/:
    post:
      operationId: reviews_submit_create
      description: Make a new revision of it, and send that to the board.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NoteRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Review'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/{id}/withdraw/:
    post:
      operationId: reviews_withdraw_create
      description: Requests to the Fracture Control Board. They can be prepared here,
        but are signed in the browser.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reviews
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NoteRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Review'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reviews/inbox/:
    get:
      operationId: reviews_inbox_list
      description: What waits for whom, the oldest first.
      parameters:
      - in: query
        name: analysis
        schema:
          type: integer
      - in: query
        name: analysis_flagged
        schema:
          type: boolean
      - in: query
        name: data_changed
        schema:
          type: boolean
      - in: query
        name: inspector
        schema:
          type: integer
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: dd47d05585a61187
          enum:
          - capability
          - descope
          - equivalence
          - failure
          - plan
          - qualification
          - threshold
        description: |-
          Request

          * `threshold` - Decision threshold
          * `capability` - Capability of a procedure
          * `qualification` - Qualification of an inspector
          * `descope` - Descope risk
          * `equivalence` - Drop-in replacement
          * `plan` - Plan of a demonstration
          * `failure` - Failed demonstration
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: rules_flagged
        schema:
          type: boolean
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: 5a15b7d7fd25b268
          enum:
          - acknowledged
          - approved
          - draft
          - rejected
          - returned
          - revoked
          - submitted
          - superseded
          - withdrawn
        description: |-
          State

          * `draft` - Draft
          * `submitted` - Submitted
          * `returned` - Returned
          * `approved` - Approved
          * `rejected` - Rejected
          * `withdrawn` - Withdrawn
          * `superseded` - Superseded
          * `revoked` - Revoked
          * `acknowledged` - Acknowledged
      - in: query
        name: study
        schema:
          type: integer
      - in: query
        name: zone
        schema:
          type: integer
      tags:
      - reviews
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInboxList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rulings/:
    get:
      operationId: rulings_list
      description: Decisions that a case, or every case with a disposition, does or
        does not count as a rejection.
      parameters:
      - in: query
        name: disposition
        schema:
          type: string
      - in: query
        name: history
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: part
        schema:
          type: string
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: serial
        schema:
          type: string
      tags:
      - rulings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRulingList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: rulings_create
      description: Decisions that a case, or every case with a disposition, does or
        does not count as a rejection.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - rulings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RulingRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Ruling'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rulings/{id}/:
    get:
      operationId: rulings_retrieve
      description: Decisions that a case, or every case with a disposition, does or
        does not count as a rejection.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - rulings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Ruling'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/rulings/{id}/withdraw/:
    post:
      operationId: rulings_withdraw_create
      description: Take it out of later analyses. It stays on record.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - rulings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Ruling'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/search/:
    get:
      operationId: search_retrieve
      description: The newest 20 records of each kind that match, in all of your programs.
      parameters:
      - in: query
        name: q
        schema:
          type: string
          minLength: 1
          maxLength: 200
        description: Words that a record must all hold.
        required: true
      tags:
      - search
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Search'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/sites/:
    get:
      operationId: sites_list
      description: Flawed and unflawed sites, with sizes in their set's unit.
      parameters:
      - in: query
        name: depth__gte
        schema:
          type: number
          format: float
      - in: query
        name: depth__lte
        schema:
          type: number
          format: float
      - in: query
        name: flawed
        schema:
          type: boolean
      - in: query
        name: label
        schema:
          type: string
      - in: query
        name: length__gte
        schema:
          type: number
          format: float
      - in: query
        name: length__lte
        schema:
          type: number
          format: float
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: specimen
        schema:
          type: integer
      - in: query
        name: specimen_set
        schema:
          type: integer
      tags:
      - sites
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSiteList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: sites_create
      description: Flawed and unflawed sites, with sizes in their set's unit.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - sites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SiteRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/sites/{id}/:
    get:
      operationId: sites_retrieve
      description: Flawed and unflawed sites, with sizes in their set's unit.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - sites
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: sites_partial_update
      description: Flawed and unflawed sites, with sizes in their set's unit.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - sites
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSiteRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Site'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: sites_destroy
      description: Flawed and unflawed sites, with sizes in their set's unit.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - sites
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/specimen-sets/:
    get:
      operationId: specimen_sets_list
      description: Sets of specimens with known flaws.
      parameters:
      - in: query
        name: name
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: size_unit
        schema:
          type: string
          x-spec-enum-id: 0edf9945877a4591
          enum:
          - '%TW'
          - in
          - in²
          - mil
          - mil²
          - mm
          - mm²
          - µm
          - µm²
          x-enum-varnames:
          - PERCENT_TW
          - IN
          - IN_SQUARED
          - MIL
          - MIL_SQUARED
          - MM
          - MM_SQUARED
          - MICRO_M
          - MICRO_M_SQUARED
        description: |-
          The unit that the sizes are written in. Changing it converts nothing.

          * `in` - in
          * `mil` - mil
          * `mm` - mm
          * `µm` - µm
          * `%TW` - %TW
          * `in²` - in²
          * `mil²` - mil²
          * `mm²` - mm²
          * `µm²` - µm²
      - in: query
        name: study
        schema:
          type: integer
      tags:
      - specimen-sets
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSpecimenSetList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: specimen_sets_create
      description: Sets of specimens with known flaws.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - specimen-sets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SpecimenSetRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SpecimenSet'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/specimen-sets/{id}/:
    get:
      operationId: specimen_sets_retrieve
      description: Sets of specimens with known flaws.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - specimen-sets
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SpecimenSet'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: specimen_sets_partial_update
      description: Sets of specimens with known flaws.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - specimen-sets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSpecimenSetRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SpecimenSet'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: specimen_sets_destroy
      description: Sets of specimens with known flaws.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - specimen-sets
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/specimens/:
    get:
      operationId: specimens_list
      description: The pieces of a specimen set.
      parameters:
      - in: query
        name: label
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: specimen_set
        schema:
          type: integer
      tags:
      - specimens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSpecimenList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: specimens_create
      description: The pieces of a specimen set.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - specimens
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SpecimenRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Specimen'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/specimens/{id}/:
    get:
      operationId: specimens_retrieve
      description: The pieces of a specimen set.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - specimens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Specimen'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: specimens_partial_update
      description: The pieces of a specimen set.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - specimens
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSpecimenRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Specimen'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: specimens_destroy
      description: The pieces of a specimen set.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - specimens
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/standard-sizes/:
    get:
      operationId: standard_sizes_list
      description: The rows of a program's table for Standard NDE.
      parameters:
      - in: query
        name: method
        schema:
          type: string
          x-spec-enum-id: cc30343e6812cea0
          enum:
          - ET
          - MT
          - PT
          - RT
          - UT
          - other
        description: |-
          * `ET` - Eddy current (ET)
          * `UT` - Ultrasonic (UT)
          * `PT` - Penetrant (PT)
          * `MT` - Magnetic particle (MT)
          * `RT` - Radiographic (RT)
          * `other` - Other
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - standard-sizes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStandardSizeList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/standard-sizes/{id}/:
    get:
      operationId: standard_sizes_retrieve
      description: The rows of a program's table for Standard NDE.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - standard-sizes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardSize'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/standard-sizes/load/:
    post:
      operationId: standard_sizes_load_create
      description: Puts the rows of a spreadsheet in the place of the whole table.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - standard-sizes
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/LoadTableRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadedTable'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/standard-sizes/remove/:
    post:
      operationId: standard_sizes_remove_create
      description: Removes the whole table. No zone with Standard NDE is then covered.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - standard-sizes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RemoveTableRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RemovedTable'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/standardization-checks/:
    get:
      operationId: standardization_checks_list
      description: Standardization checks, judged at once.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: passed
        schema:
          type: boolean
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      tags:
      - standardization-checks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStandardizationCheckList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: standardization_checks_create
      description: Standardization checks, judged at once.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - standardization-checks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StandardizationCheckRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardizationCheck'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/standardization-checks/{id}/:
    get:
      operationId: standardization_checks_retrieve
      description: Standardization checks, judged at once.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - standardization-checks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardizationCheck'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/standardization-limits/:
    get:
      operationId: standardization_limits_list
      description: A procedure's limits for standardization. Posting again replaces
        them.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      tags:
      - standardization-limits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStandardizationLimitsList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: standardization_limits_create
      description: A procedure's limits for standardization. Posting again replaces
        them.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - standardization-limits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StandardizationLimitsRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardizationLimits'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/standardization-limits/{id}/:
    get:
      operationId: standardization_limits_retrieve
      description: A procedure's limits for standardization. Posting again replaces
        them.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - standardization-limits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StandardizationLimits'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/status/:
    get:
      operationId: status_retrieve
      description: Workers, the queue, and the failures of the last 7 days. For site
        administrators.
      tags:
      - status
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Status'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/studies/:
    get:
      operationId: studies_list
      description: A study holds what belongs together, and names its next step. Other
        records join one by themselves.
      parameters:
      - in: query
        name: name
        schema:
          type: string
      - in: query
        name: outcome
        schema:
          type: string
          enum:
          - acknowledged
          - approved
          - none
          - submitted
        description: |-
          Before the board

          * `none` - No result submitted
          * `submitted` - Result submitted
          * `approved` - Result approved
          * `acknowledged` - Failure acknowledged
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: retest_of
        schema:
          type: integer
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: specimen_set
        schema:
          type: integer
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStudyList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: studies_create
      description: A study holds what belongs together, and names its next step. Other
        records join one by themselves.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StudyRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/studies/{id}/:
    get:
      operationId: studies_retrieve
      description: A study holds what belongs together, and names its next step. Other
        records join one by themselves.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: studies_partial_update
      description: A study holds what belongs together, and names its next step. Other
        records join one by themselves.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedStudyRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: studies_destroy
      description: A study holds what belongs together, and names its next step. Other
        records join one by themselves.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - studies
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/studies/{id}/move-in/:
    post:
      operationId: studies_move_in_create
      description: 'Move records from other studies into this one: all or none.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MoveRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/suspensions/:
    get:
      operationId: suspensions_list
      description: Times at which field noise stopped a procedure.
      parameters:
      - in: query
        name: open
        schema:
          type: boolean
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      tags:
      - suspensions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSuspensionList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/suspensions/{id}/:
    get:
      operationId: suspensions_retrieve
      description: Times at which field noise stopped a procedure.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - suspensions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suspension'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/suspensions/{id}/end/:
    post:
      operationId: suspensions_end_create
      description: Record the cause, which restores the threshold. The procedure's
        last batch must pass.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - suspensions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CauseRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suspension'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/thresholds/:
    get:
      operationId: thresholds_list
      description: Decision thresholds. A new one supersedes the procedure's last,
        which stays as history.
      parameters:
      - in: query
        name: current
        schema:
          type: boolean
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      tags:
      - thresholds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedThresholdList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: thresholds_create
      description: Decision thresholds. A new one supersedes the procedure's last,
        which stays as history.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - thresholds
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ThresholdRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Threshold'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/thresholds/{id}/:
    get:
      operationId: thresholds_retrieve
      description: Decision thresholds. A new one supersedes the procedure's last,
        which stays as history.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - thresholds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Threshold'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tokens/:
    get:
      operationId: tokens_list
      description: Your API tokens. They are created in the browser only, so that
        a stolen one cannot renew itself.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: read_only
        schema:
          type: boolean
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTokenList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tokens/{id}/:
    get:
      operationId: tokens_retrieve
      description: Your API tokens. They are created in the browser only, so that
        a stolen one cannot renew itself.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tokens/{id}/revoke/:
    post:
      operationId: tokens_revoke_create
      description: Your API tokens. They are created in the browser only, so that
        a stolen one cannot renew itself.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhook-deliveries/:
    get:
      operationId: webhook_deliveries_list
      description: The log of what was sent to webhooks.
      parameters:
      - in: query
        name: event
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 99733768b07b9048
          enum:
          - delivered
          - failed
          - pending
        description: |-
          Status

          * `pending` - Pending
          * `delivered` - Delivered
          * `failed` - Failed
      - in: query
        name: webhook
        schema:
          type: integer
      tags:
      - webhook-deliveries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDeliveryList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhook-deliveries/{id}/:
    get:
      operationId: webhook_deliveries_retrieve
      description: The log of what was sent to webhooks.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhook-deliveries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhook-deliveries/{id}/retry/:
    post:
      operationId: webhook_deliveries_retry_create
      description: Try again now.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhook-deliveries
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/:
    get:
      operationId: webhooks_list
      description: Addresses that are told of finished analyses and of decisions.
        For a program's administrators.
      parameters:
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: webhooks_create
      description: The answer holds the secret, which is not shown again.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewWebhook'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/{id}/:
    get:
      operationId: webhooks_retrieve
      description: Addresses that are told of finished analyses and of decisions.
        For a program's administrators.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: webhooks_partial_update
      description: Addresses that are told of finished analyses and of decisions.
        For a program's administrators.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: webhooks_destroy
      description: Addresses that are told of finished analyses and of decisions.
        For a program's administrators.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/{id}/ping/:
    post:
      operationId: webhooks_ping_create
      description: Send a test message.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Delivery'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zone-inspections/:
    get:
      operationId: zone_inspections_list
      description: Who inspected a zone on one serial number, and when.
      parameters:
      - in: query
        name: inspector
        schema:
          type: integer
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: part
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: result
        schema:
          type: string
          x-spec-enum-id: baf11ebfbb031994
          enum:
          - accepted
          - rejected
        description: |-
          * `accepted` - Accepted
          * `rejected` - Rejected
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: serial_number
        schema:
          type: string
      - in: query
        name: zone
        schema:
          type: integer
      tags:
      - zone-inspections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedZoneInspectionList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: zone_inspections_create
      description: Who inspected a zone on one serial number, and when.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - zone-inspections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ZoneInspectionRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ZoneInspection'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zone-inspections/{id}/:
    get:
      operationId: zone_inspections_retrieve
      description: Who inspected a zone on one serial number, and when.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - zone-inspections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ZoneInspection'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: zone_inspections_destroy
      description: Who inspected a zone on one serial number, and when.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: query
        name: reason
        schema:
          type: string
          maxLength: 5000
        description: Why it is deleted. Required, here or in a JSON body.
      tags:
      - zone-inspections
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zones/:
    get:
      operationId: zones_list
      description: Critical zones, and whether each is covered today.
      parameters:
      - in: query
        name: cause
        schema:
          type: string
          enum:
          - beyond_tested
          - capability_expired
          - capability_flagged
          - capability_revoked
          - certification_expired
          - certification_level
          - certification_method
          - certification_undated
          - descope_expired
          - descope_flagged
          - descope_revoked
          - descope_zone_changed
          - inspector_size
          - lower_standard
          - no_approval
          - no_procedure
          - no_qualified_inspector
          - no_scope
          - no_standard_size
          - other_dimension
          - other_threshold
          - other_unit
          - qualification_expired
          - qualification_flagged
          - qualification_revoked
          - qualification_too_old
          - scope_flaw_type
          - scope_geometry
          - scope_material
          - scope_surface_condition
          - scope_thickness
          - size
          - threshold_expired
          - threshold_flagged
          - threshold_revoked
          - threshold_suspended
        description: |-
          Cause

          * `no_procedure` - No procedure is assigned
          * `no_approval` - The procedure is not approved
          * `no_scope` - The approval has no scope
          * `size` - The inspection does not find a small enough flaw
          * `inspector_size` - An inspector is qualified only for a larger flaw
          * `beyond_tested` - The critical size is larger than any flaw tested
          * `lower_standard` - An approval rests on less than 90/95
          * `other_dimension` - Length and depth cannot be compared
          * `other_unit` - The units cannot be compared
          * `scope_material` - The material is outside the scope
          * `scope_geometry` - The geometry is outside the scope
          * `scope_flaw_type` - The kind of flaw is outside the scope
          * `scope_surface_condition` - The surface condition is outside the scope
          * `scope_thickness` - The thickness is outside the scope
          * `no_standard_size` - The table for Standard NDE has no row for the zone
          * `threshold_suspended` - The threshold is suspended
          * `no_qualified_inspector` - No inspector may inspect the zone
          * `other_threshold` - An inspector is qualified at another threshold
          * `qualification_too_old` - A qualification is too old
          * `certification_method` - An inspector is not certified in the method
          * `certification_level` - An inspector's level is too low, or not recorded
          * `certification_undated` - A certification has no last day
          * `certification_expired` - A certification has expired
          * `descope_zone_changed` - The zone has changed since it was descoped
          * `threshold_revoked` - A threshold was revoked
          * `threshold_expired` - A threshold has expired
          * `threshold_flagged` - A threshold is flagged
          * `capability_revoked` - A capability was revoked
          * `capability_expired` - A capability has expired
          * `capability_flagged` - A capability is flagged
          * `qualification_revoked` - A qualification was revoked
          * `qualification_expired` - A qualification has expired
          * `qualification_flagged` - A qualification is flagged
          * `descope_revoked` - A descope was revoked
          * `descope_expired` - A descope has expired
          * `descope_flagged` - A descope is flagged
      - in: query
        name: lapsing
        schema:
          type: boolean
      - in: query
        name: nde_class
        schema:
          type: string
          x-spec-enum-id: 37df81d895b470f1
          enum:
          - special
          - standard
        description: |-
          NDE class

          * `standard` - Standard NDE
          * `special` - Special NDE
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: part
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          enum:
          - covered
          - descoped
          - not_covered
        description: |-
          Status

          * `covered` - Covered
          * `descoped` - Descoped
          * `not_covered` - Not covered
      tags:
      - zones
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedZoneList'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: zones_create
      description: Critical zones, and whether each is covered today.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: A repeat with the same key returns the first answer, and does
          nothing again.
      tags:
      - zones
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ZoneRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zone'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zones/{id}/:
    get:
      operationId: zones_retrieve
      description: Critical zones, and whether each is covered today.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - zones
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zone'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: zones_partial_update
      description: Critical zones, and whether each is covered today.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - zones
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedZoneRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Zone'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: zones_destroy
      description: Critical zones, and whether each is covered today.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of a GET. If the record has changed since, the answer
          is 412.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: query
        name: reason
        schema:
          type: string
          maxLength: 5000
        description: Why it is deleted. Required, here or in a JSON body.
      tags:
      - zones
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zones/counts/:
    get:
      operationId: zones_counts_retrieve
      description: How many zones have each status, and why those that are not covered
        are not.
      parameters:
      - in: query
        name: cause
        schema:
          type: string
          enum:
          - beyond_tested
          - capability_expired
          - capability_flagged
          - capability_revoked
          - certification_expired
          - certification_level
          - certification_method
          - certification_undated
          - descope_expired
          - descope_flagged
          - descope_revoked
          - descope_zone_changed
          - inspector_size
          - lower_standard
          - no_approval
          - no_procedure
          - no_qualified_inspector
          - no_scope
          - no_standard_size
          - other_dimension
          - other_threshold
          - other_unit
          - qualification_expired
          - qualification_flagged
          - qualification_revoked
          - qualification_too_old
          - scope_flaw_type
          - scope_geometry
          - scope_material
          - scope_surface_condition
          - scope_thickness
          - size
          - threshold_expired
          - threshold_flagged
          - threshold_revoked
          - threshold_suspended
        description: |-
          Cause

          * `no_procedure` - No procedure is assigned
          * `no_approval` - The procedure is not approved
          * `no_scope` - The approval has no scope
          * `size` - The inspection does not find a small enough flaw
          * `inspector_size` - An inspector is qualified only for a larger flaw
          * `beyond_tested` - The critical size is larger than any flaw tested
          * `lower_standard` - An approval rests on less than 90/95
          * `other_dimension` - Length and depth cannot be compared
          * `other_unit` - The units cannot be compared
          * `scope_material` - The material is outside the scope
          * `scope_geometry` - The geometry is outside the scope
          * `scope_flaw_type` - The kind of flaw is outside the scope
          * `scope_surface_condition` - The surface condition is outside the scope
          * `scope_thickness` - The thickness is outside the scope
          * `no_standard_size` - The table for Standard NDE has no row for the zone
          * `threshold_suspended` - The threshold is suspended
          * `no_qualified_inspector` - No inspector may inspect the zone
          * `other_threshold` - An inspector is qualified at another threshold
          * `qualification_too_old` - A qualification is too old
          * `certification_method` - An inspector is not certified in the method
          * `certification_level` - An inspector's level is too low, or not recorded
          * `certification_undated` - A certification has no last day
          * `certification_expired` - A certification has expired
          * `descope_zone_changed` - The zone has changed since it was descoped
          * `threshold_revoked` - A threshold was revoked
          * `threshold_expired` - A threshold has expired
          * `threshold_flagged` - A threshold is flagged
          * `capability_revoked` - A capability was revoked
          * `capability_expired` - A capability has expired
          * `capability_flagged` - A capability is flagged
          * `qualification_revoked` - A qualification was revoked
          * `qualification_expired` - A qualification has expired
          * `qualification_flagged` - A qualification is flagged
          * `descope_revoked` - A descope was revoked
          * `descope_expired` - A descope has expired
          * `descope_flagged` - A descope is flagged
      - in: query
        name: lapsing
        schema:
          type: boolean
      - in: query
        name: nde_class
        schema:
          type: string
          x-spec-enum-id: 37df81d895b470f1
          enum:
          - special
          - standard
        description: |-
          NDE class

          * `standard` - Standard NDE
          * `special` - Special NDE
      - in: query
        name: part
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          enum:
          - covered
          - descoped
          - not_covered
        description: |-
          Status

          * `covered` - Covered
          * `descoped` - Descoped
          * `not_covered` - Not covered
      tags:
      - zones
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ZoneCounts'
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/zones/export/:
    get:
      operationId: zones_export_retrieve
      description: The zones with their cover, as CSV. The file of one program can
        be changed and loaded again.
      parameters:
      - in: query
        name: cause
        schema:
          type: string
          enum:
          - beyond_tested
          - capability_expired
          - capability_flagged
          - capability_revoked
          - certification_expired
          - certification_level
          - certification_method
          - certification_undated
          - descope_expired
          - descope_flagged
          - descope_revoked
          - descope_zone_changed
          - inspector_size
          - lower_standard
          - no_approval
          - no_procedure
          - no_qualified_inspector
          - no_scope
          - no_standard_size
          - other_dimension
          - other_threshold
          - other_unit
          - qualification_expired
          - qualification_flagged
          - qualification_revoked
          - qualification_too_old
          - scope_flaw_type
          - scope_geometry
          - scope_material
          - scope_surface_condition
          - scope_thickness
          - size
          - threshold_expired
          - threshold_flagged
          - threshold_revoked
          - threshold_suspended
        description: |-
          Cause

          * `no_procedure` - No procedure is assigned
          * `no_approval` - The procedure is not approved
          * `no_scope` - The approval has no scope
          * `size` - The inspection does not find a small enough flaw
          * `inspector_size` - An inspector is qualified only for a larger flaw
          * `beyond_tested` - The critical size is larger than any flaw tested
          * `lower_standard` - An approval rests on less than 90/95
          * `other_dimension` - Length and depth cannot be compared
          * `other_unit` - The units cannot be compared
          * `scope_material` - The material is outside the scope
          * `scope_geometry` - The geometry is outside the scope
          * `scope_flaw_type` - The kind of flaw is outside the scope
          * `scope_surface_condition` - The surface condition is outside the scope
          * `scope_thickness` - The thickness is outside the scope
          * `no_standard_size` - The table for Standard NDE has no row for the zone
          * `threshold_suspended` - The threshold is suspended
          * `no_qualified_inspector` - No inspector may inspect the zone
          * `other_threshold` - An inspector is qualified at another threshold
          * `qualification_too_old` - A qualification is too old
          * `certification_method` - An inspector is not certified in the method
          * `certification_level` - An inspector's level is too low, or not recorded
          * `certification_undated` - A certification has no last day
          * `certification_expired` - A certification has expired
          * `descope_zone_changed` - The zone has changed since it was descoped
          * `threshold_revoked` - A threshold was revoked
          * `threshold_expired` - A threshold has expired
          * `threshold_flagged` - A threshold is flagged
          * `capability_revoked` - A capability was revoked
          * `capability_expired` - A capability has expired
          * `capability_flagged` - A capability is flagged
          * `qualification_revoked` - A qualification was revoked
          * `qualification_expired` - A qualification has expired
          * `qualification_flagged` - A qualification is flagged
          * `descope_revoked` - A descope was revoked
          * `descope_expired` - A descope has expired
          * `descope_flagged` - A descope is flagged
      - in: query
        name: lapsing
        schema:
          type: boolean
      - in: query
        name: nde_class
        schema:
          type: string
          x-spec-enum-id: 37df81d895b470f1
          enum:
          - special
          - standard
        description: |-
          NDE class

          * `standard` - Standard NDE
          * `special` - Special NDE
      - in: query
        name: part
        schema:
          type: integer
      - in: query
        name: procedure
        schema:
          type: integer
      - in: query
        name: program
        schema:
          type: string
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          enum:
          - covered
          - descoped
          - not_covered
        description: |-
          Status

          * `covered` - Covered
          * `descoped` - Descoped
          * `not_covered` - Not covered
      tags:
      - zones
      security:
      - token: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
          description: ''
        4XX:
          description: Refused; detail says why.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
        '503':
          description: The database does not answer.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
components:
  schemas:
    AhatAnalysis:
      description: Fits a POD curve to signals from forty or more flaws of many sizes
        (â against a), and gives a90/95 at any threshold.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: ahat
            default: ahat
          parameters:
            $ref: '#/components/schemas/AhatParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/AhatResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    AhatAtThreshold:
      description: The flaw sizes and the false calls at one decision threshold.
      properties:
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimate, in the size unit. It is None where the readings
            give no such size.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound, in the size unit. It is None where
            the bound never reaches the POD.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
        threshold:
          description: The threshold, in the signal unit.
          type: number
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found half of the time, in the size unit.
            It is None where there is no such size.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The probability of a false call. It is None where no distribution
            was fitted to the noise.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: Its upper confidence bound. It is None where no distribution
            was fitted to the noise.
      required:
      - a_pod
      - a_pod_upper
      - extrapolated
      - threshold
      - a50
      - pof
      - pof_upper
      title: AhatAtThreshold
      type: object
    AhatDepths:
      description: The flaw lengths as depths, in the size unit. A depth is None where
        its length is.
      properties:
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The depth that is found half of the time.
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The depth that is found 90% of the time.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on that depth.
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The depth that is found with the required POD.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on that depth at the chosen confidence.
        extrapolated:
          description: The names of the depths that lie beyond the flaws tested.
          items:
            type: string
          type: array
      required:
      - a50
      - a90
      - a90_95
      - a_pod
      - a_pod_upper
      - extrapolated
      title: AhatDepths
      type: object
    AhatOutlier:
      description: A reading that the other flaws make improbable.
      properties:
        reading:
          description: Its name, as "SITE" or "SITE @ INSPECTION".
          type: string
        t:
          description: Its studentised residual, which is positive where it reads
            too high.
          type: number
        p:
          description: Its p-value, with Bonferroni's correction for the number of
            readings.
          type: number
      required:
      - reading
      - t
      - p
      title: AhatOutlier
      type: object
    AhatParameters:
      description: What a signal-response analysis can be asked.
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-prominent: true
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-prominent: true
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        size_transform:
          description: 'Size transform. The report compares the transforms, and recommends
            one. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        seed:
          description: 'Seed. The same seed gives the same result. Default: 0.'
          maximum: 1000000000000
          minimum: 0
          type: integer
        exclude:
          additionalProperties:
            type: string
          description: Excluded readings. Each is a site, or "SITE @ INSPECTION",
            with the reason for leaving it out. The report lists them.
          maxProperties: 200
          type: object
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: 'Required flaw size. With it there is a verdict: a90/95 must
            be no larger.'
          x-prominent: true
        repeats:
          description: 'Repeated inspections. How several inspections of the same
            flaws are combined. Default: "mh1823a".'
          enum:
          - mh1823a
          - components
          type: string
          x-labels:
            components: variance components
            mh1823a: pooled (MIL-HDBK-1823A)
        replicates:
          description: 'Simulated studies. For the calibrated bound. Default: 1999.'
          maximum: 100000
          minimum: 199
          type: integer
        predictor:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Predictor. A column that changes the POD, such as the material
            or the lift-off. Each of its levels gets a curve, and the result is the
            worst.
          x-names: predictors
        predictor_kind:
          anyOf:
          - enum:
            - levels
            - number
            type: string
          - type: 'null'
          description: The predictor holds. Without this, a column of numbers is a
            number, unless it numbers things such as lots or inspectors. Choose levels
            if they are only names.
          x-labels:
            number: a number
        predictor_values:
          description: Values of the predictor. Where a number is evaluated. Without
            any, at the ends and the middle of its range.
          items:
            type: number
          maxItems: 12
          type: array
        degree:
          anyOf:
          - maximum: 2
            minimum: 1
            type: integer
          - type: 'null'
          description: Degree. 2 adds the square of the transformed size, for a response
            that bends. Without one, 1.
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. The signal above which a flaw is called.
            Without one, the threshold for the required size is found.
          x-prominent: true
        signal_transform:
          description: 'Signal transform. It should make the line straight, and the
            scatter even. Decibels take none by default. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        bound:
          description: 'Confidence bound. The one for the headline. The others are
            shown beside it. The robust one does not assume a straight line with even,
            normal scatter. Default: "mh1823a".'
          enum:
          - mh1823a
          - wald
          - likelihood
          - band
          - calibrated
          - robust
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            robust: robust
            wald: Wald, on the size
            wald-curve: Wald, on the curve
        size_power:
          anyOf:
          - maximum: 2.0
            minimum: -2.0
            type: number
          - type: 'null'
          description: Power of the size. For the power transform. Without one, it
            is estimated.
        signal_power:
          anyOf:
          - maximum: 2.0
            minimum: -2.0
            type: number
          - type: 'null'
          description: Power of the signal. For the power transform. Without one,
            it is estimated.
        size_error:
          anyOf:
          - maximum: 1
            minimum: 0
            type: number
          - type: 'null'
          description: 'Error of the sizes. Standard deviation of ln(true size / stated
            size): 0.1 is about 10%. It widens the curve.'
        aspect_ratio:
          anyOf:
          - maximum: 100
            minimum: 0.01
            type: number
          - type: 'null'
          description: Aspect ratio. Length over depth. With it, sizes that are lengths
            are also given as depths.
        noise_distribution:
          description: 'Noise distribution. With best, the bounds allow for every
            distribution that fits the noise, long-tailed ones too. A distribution
            that you name gives its own bounds. Default: "best".'
          enum:
          - best
          - normal
          - lognormal
          - weibull
          - exponential
          type: string
          x-labels:
            best: the best fit
            exponential: exponential
            lognormal: lognormal
            normal: normal
            weibull: Weibull
        evaluate_at:
          description: Other thresholds. More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          type: array
      title: AhatParameters
      type: object
    AhatResults:
      description: What a signal-response curve shows. The line's figures are on the
        transformed scales.
      properties:
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            - ok
            - investigate
            - stop
            type: string
          - type: 'null'
          description: Whether the bound meets the required size. It is None where
            none was required and nothing blocks.
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure is only "not_shown", or the inspection is
            shown "inadequate". Else it is None.
        more_flaws:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more flaws would show the required size. It
            is None if it is shown, or none would.
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found half of the time, in the size unit.
            It is None without a curve.
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found 90% of the time, in the size unit. It
            is None without a curve.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90, in the size unit. It
            is None where the data gives none.
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found with the required POD, in the size unit.
            It is None without a curve.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on a_pod at the chosen confidence. It is None
            where the data gives none.
        supported_size:
          anyOf:
          - type: number
          - type: 'null'
          description: 'The smallest size that a review may claim: a_pod_upper, or
            a larger bound that must confirm it.'
        bounds:
          additionalProperties:
            anyOf:
            - type: number
            - type: 'null'
          description: The bound on a_pod by each definition. One is None where the
            data gives none.
          propertyNames:
            enum:
            - mh1823a
            - wald
            - wald-curve
            - likelihood
            - band
            - calibrated
            - robust
          type: object
        calibration:
          anyOf:
          - $ref: '#/components/schemas/CurveCalibration'
          - type: 'null'
          description: How the calibrated bound was found. It is None where there
            is no such bound.
        extrapolated:
          description: The names of the sizes that lie beyond the flaws tested, such
            as "a50" or "bounds/wald".
          items:
            type: string
          type: array
        by_pod:
          description: The size and its bound at several PODs, the lowest first.
          items:
            $ref: '#/components/schemas/CurveSizesAtPod'
          type: array
        mu:
          anyOf:
          - type: number
          - type: 'null'
          description: The location of the curve, on the transformed scale of size.
            It is None without a straight line.
        sigma:
          anyOf:
          - type: number
          - type: 'null'
          description: The width of the curve, on the transformed scale of size. It
            is None without a straight line.
        covariance:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maxItems: 2
              minItems: 2
              prefixItems:
              - type: number
              - type: number
              type: array
            - maxItems: 2
              minItems: 2
              prefixItems:
              - type: number
              - type: number
              type: array
            type: array
          - type: 'null'
          description: The covariance matrix of mu and sigma. It is None without a
            straight line.
        models:
          description: The models that were compared, the best fit first.
          items:
            $ref: '#/components/schemas/ComparedCurveModel'
          type: array
        recommended:
          anyOf:
          - $ref: '#/components/schemas/CurveModelChoice'
          - type: 'null'
          description: The chosen model, unless another fits clearly better. It is
            None where no model fits.
        inspections:
          additionalProperties:
            $ref: '#/components/schemas/CurveSizes'
          description: The sizes from each inspection alone, by its name. It is empty
            for a single inspection.
          type: object
        excluded:
          description: The readings that the user left out.
          items:
            $ref: '#/components/schemas/CurveExclusion'
          type: array
        with_excluded:
          anyOf:
          - $ref: '#/components/schemas/CurveSizes'
          - type: 'null'
          description: The sizes with the excluded readings put back. It is None where
            none was excluded.
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: The decision threshold, as given or as found, in the signal
            unit. It is None without one.
        n_flaws:
          description: The number of flaws that were fitted.
          type: integer
        n_readings:
          description: The number of readings of those flaws.
          type: integer
        n_noise:
          description: The number of unflawed sites that were read.
          type: integer
        readings_per_flaw:
          description: How many readings count as one flaw.
          type: number
        sizes_tested:
          description: The smallest and the largest flaw that were fitted, in the
            size unit.
          maxItems: 2
          minItems: 2
          prefixItems:
          - type: number
          - type: number
          type: array
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw sizes. It is None where the data names none.
        signal_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of signals. It is None where the data names none.
        predictor:
          anyOf:
          - $ref: '#/components/schemas/CurvePredictor'
          - type: 'null'
          description: The predictor. The key is absent unless a predictor or a degree
            of 2 was chosen.
        levels:
          additionalProperties:
            $ref: '#/components/schemas/CurveLevel'
          description: The curve of each level, or at each value of a number, by its
            name. It is empty without a predictor.
          type: object
        square:
          anyOf:
          - type: number
          - type: 'null'
          description: The coefficient of the square of the transformed size. It is
            None for a straight line.
        square_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of that coefficient. It is None where the
            coefficient is.
        square_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of the squares, by the likelihood ratio. It is
            None for a straight line.
        intercept:
          anyOf:
          - type: number
          - type: 'null'
          description: The intercept of the line. It is None where no line could be
            fitted.
        slope:
          anyOf:
          - type: number
          - type: 'null'
          description: The slope of the line. It is None without a line.
        residual_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The scatter about the line; with variance components, of a
            flaw's mean. It is None without a line.
        intercept_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of the intercept. It is None without a line.
        slope_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of the slope. It is None without a line.
        residual_sd_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of residual_sd. It is None without a line.
        total_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The scatter of a single reading about the line. It is None
            without a line.
        repeatability_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The scatter between repeated readings of a flaw. It is None
            without variance components.
        slope_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The two-sided p-value of the slope. It is None without a line.
        size_power:
          anyOf:
          - type: number
          - type: 'null'
          description: The power of the size, as stated or estimated. It is None under
            any other transform.
        signal_power:
          anyOf:
          - type: number
          - type: 'null'
          description: The power of the signal, as stated or estimated. It is None
            under any other transform.
        n_below:
          description: The number of readings that are censored at the recording floor.
          type: integer
        n_above:
          description: The number of readings that are censored at saturation.
          type: integer
        tests:
          anyOf:
          - $ref: '#/components/schemas/AhatTests'
          - type: 'null'
          description: The tests of the model's assumptions. It is None without a
            line.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The probability of a false call at the threshold. It is None
            without noise or a threshold.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on the POF. It is None without noise
            or a threshold.
        false_calls:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of false calls that were seen. It is None without
            noise or a threshold.
        noise_distribution:
          anyOf:
          - enum:
            - normal
            - lognormal
            - weibull
            - exponential
            - gumbel
            - logistic
            - offset_lognormal
            type: string
          - type: 'null'
          description: The distribution that gave the POF. It is None where none could
            be fitted to the noise.
        threshold_for_target:
          anyOf:
          - type: number
          - type: 'null'
          description: The highest threshold that meets the required size. It is None
            where there is no such threshold.
        threshold_by_headline:
          anyOf:
          - type: number
          - type: 'null'
          description: The same by the headline bound alone, which may hold less often
            than it says.
        choices:
          anyOf:
          - $ref: '#/components/schemas/ThresholdChoices'
          - type: 'null'
          description: Thresholds that give both the required size and a POF within
            1%. It is None where none is shown.
        flaw_size:
          anyOf:
          - type: number
          - type: 'null'
          description: The required size, in the size unit. It is None where none
            was given.
        by_threshold:
          description: The sizes and the false calls at several thresholds, the lowest
            first.
          items:
            $ref: '#/components/schemas/AhatAtThreshold'
          type: array
        by_size_error:
          description: The sizes under several errors of sizing. It is empty without
            a curve on log size.
          items:
            $ref: '#/components/schemas/AhatWithSizeError'
          type: array
        depths:
          anyOf:
          - $ref: '#/components/schemas/AhatDepths'
          - type: 'null'
          description: The sizes as depths. It is None without an aspect ratio.
      required:
      - verdict
      - a50
      - a90
      - a90_95
      - a_pod
      - a_pod_upper
      - bounds
      - calibration
      - extrapolated
      - by_pod
      - mu
      - sigma
      - covariance
      - models
      - recommended
      - inspections
      - excluded
      - with_excluded
      - threshold
      - n_flaws
      - n_readings
      - n_noise
      - readings_per_flaw
      - sizes_tested
      - size_unit
      - signal_unit
      - intercept
      - slope
      - residual_sd
      - intercept_se
      - slope_se
      - residual_sd_se
      - total_sd
      - repeatability_sd
      - slope_p
      - size_power
      - signal_power
      - n_below
      - n_above
      - tests
      - pof
      - pof_upper
      - false_calls
      - noise_distribution
      - threshold_for_target
      - choices
      - flaw_size
      - by_threshold
      - by_size_error
      - depths
      title: AhatResults
      type: object
    AhatTest:
      description: A test of one assumption of the model.
      properties:
        statistic:
          description: The test's statistic.
          type: number
        p:
          description: Its p-value. One below 0.05 rejects the assumption.
          type: number
        df:
          description: Its degrees of freedom. The Anderson-Darling test has none.
          items:
            type: integer
          type: array
      required:
      - statistic
      - p
      - df
      title: AhatTest
      type: object
    AhatTests:
      description: The tests of a straight line with even, normal scatter (Berens,
        section 3.2.2).
      properties:
        flaws:
          description: The number of flaws with no censored reading, which the first
            three tests use.
          type: integer
        anderson_darling:
          anyOf:
          - $ref: '#/components/schemas/AhatTest'
          - type: 'null'
          description: The test of normal scatter. It is None where there are too
            few such flaws.
        bartlett:
          anyOf:
          - $ref: '#/components/schemas/AhatTest'
          - type: 'null'
          description: The test of even scatter. It is None where there are too few
            such flaws.
        lack_of_fit:
          anyOf:
          - $ref: '#/components/schemas/AhatTest'
          - type: 'null'
          description: The pure-error test of a straight line. It is None unless some
            flaws share a size.
        curvature_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of a square of size added to the line. It is None
            where that cannot be fitted.
        outliers:
          description: The outliers, the most improbable first.
          items:
            $ref: '#/components/schemas/AhatOutlier'
          type: array
      required:
      - flaws
      - anderson_darling
      - bartlett
      - lack_of_fit
      - curvature_p
      - outliers
      title: AhatTests
      type: object
    AhatWithSizeError:
      description: The flaw size and its bound, if true sizes scatter about the stated
        ones.
      properties:
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimate, in the size unit. It is None where the readings
            give no such size.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound, in the size unit. It is None where
            the bound never reaches the POD.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
        size_error:
          description: The standard deviation of ln(true size / stated size).
          type: number
      required:
      - a_pod
      - a_pod_upper
      - extrapolated
      - size_error
      title: AhatWithSizeError
      type: object
    Analysis:
      oneOf:
      - $ref: '#/components/schemas/AhatAnalysis'
      - $ref: '#/components/schemas/CompareAnalysis'
      - $ref: '#/components/schemas/CoverageAnalysis'
      - $ref: '#/components/schemas/DescopeAnalysis'
      - $ref: '#/components/schemas/EquivalenceAnalysis'
      - $ref: '#/components/schemas/ExceedanceAnalysis'
      - $ref: '#/components/schemas/FactorialAnalysis'
      - $ref: '#/components/schemas/HitMissAnalysis'
      - $ref: '#/components/schemas/LspodAnalysis'
      - $ref: '#/components/schemas/MatrixAnalysis'
      - $ref: '#/components/schemas/MonitorAnalysis'
      - $ref: '#/components/schemas/NoiseAnalysis'
      - $ref: '#/components/schemas/PlanAnalysis'
      - $ref: '#/components/schemas/PointEstimateAnalysis'
      - $ref: '#/components/schemas/PopulationAnalysis'
      - $ref: '#/components/schemas/RedundancyAnalysis'
      - $ref: '#/components/schemas/RevalidateAnalysis'
      - $ref: '#/components/schemas/SamplingAnalysis'
      - $ref: '#/components/schemas/TransferAnalysis'
      discriminator:
        propertyName: method
        mapping:
          ahat: '#/components/schemas/AhatAnalysis'
          compare: '#/components/schemas/CompareAnalysis'
          coverage: '#/components/schemas/CoverageAnalysis'
          descope: '#/components/schemas/DescopeAnalysis'
          equivalence: '#/components/schemas/EquivalenceAnalysis'
          exceedance: '#/components/schemas/ExceedanceAnalysis'
          factorial: '#/components/schemas/FactorialAnalysis'
          hitmiss: '#/components/schemas/HitMissAnalysis'
          lspod: '#/components/schemas/LspodAnalysis'
          matrix: '#/components/schemas/MatrixAnalysis'
          monitor: '#/components/schemas/MonitorAnalysis'
          noise: '#/components/schemas/NoiseAnalysis'
          plan: '#/components/schemas/PlanAnalysis'
          point-estimate: '#/components/schemas/PointEstimateAnalysis'
          population: '#/components/schemas/PopulationAnalysis'
          redundancy: '#/components/schemas/RedundancyAnalysis'
          revalidate: '#/components/schemas/RevalidateAnalysis'
          sampling: '#/components/schemas/SamplingAnalysis'
          transfer: '#/components/schemas/TransferAnalysis'
    AnalysisRecord:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          maxLength: 200
        inspections:
          type: array
          items:
            type: integer
          readOnly: true
        history:
          type:
          - integer
          - 'null'
        study:
          type:
          - integer
          - 'null'
          description: The study that holds it.
        status:
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
          x-spec-enum-id: 39844f2ee0454cf1
        progress:
          type: number
          format: double
        step:
          type: string
          maxLength: 120
        error:
          type: string
        outdated:
          type: boolean
          description: Whether its data has changed since.
        conclusion:
          type: string
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        versions:
          type:
          - object
          - 'null'
        rules:
          type: integer
          description: The version of the rules that judged it, or that will once
            it has run.
        digest:
          type:
          - string
          - 'null'
          readOnly: true
        repeat_of:
          type:
          - integer
          - 'null'
        flagged:
          type: boolean
          description: Whether its data may have been misread. See `rereadings/`.
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        started_at:
          type:
          - string
          - 'null'
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - created_at
      - created_by
      - digest
      - findings
      - flagged
      - id
      - inspections
      - name
      - outdated
      - program
      - rules
      - versions
    AnovaEffect:
      description: One row of an analysis of variance.
      properties:
        df:
          description: Its degrees of freedom.
          type: integer
        sum_of_squares:
          description: Its sum of squares, of type III.
          type: number
        f:
          anyOf:
          - type: number
          - type: 'null'
          description: The F statistic. It is None where nothing is left from which
            to estimate the error.
        p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value. It is None where the F statistic is.
      required:
      - df
      - sum_of_squares
      - f
      - p
      title: AnovaEffect
      type: object
    Answer:
      type: object
      properties:
        label:
          type: string
        consequence:
          type: string
          description: What becomes of the data with this answer.
        option:
          type: string
          description: The option to send the file again with.
        key:
          type: string
          description: For an option that holds pairs, such as the header in `columns`.
        value:
          type: string
      required:
      - consequence
      - key
      - label
      - option
      - value
    Attachment:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        item:
          type: string
          description: The key of the checklist item that it supports.
          maxLength: 40
        filename:
          type: string
          maxLength: 255
        sha256:
          type: string
          maxLength: 64
      required:
      - filename
      - id
      - sha256
    Audit:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type:
          - string
          - 'null'
          description: The program's short name.
          readOnly: true
        at:
          type: string
          format: date-time
        user:
          type:
          - string
          - 'null'
          readOnly: true
        via:
          type: string
          maxLength: 120
        action:
          type: string
          maxLength: 40
        record_type:
          type: string
          maxLength: 40
        record_id:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        record_name:
          type: string
        changes: {}
        reason:
          type: string
      required:
      - action
      - id
      - program
      - record_id
      - record_name
      - record_type
      - user
      - via
    BoundCoverage:
      description: How often one kind of confidence bound holds.
      properties:
        studies:
          description: The number of simulated studies.
          type: integer
        without_bound:
          description: How many of them gave no such bound. They are not counted in
            the coverage.
          type: integer
        coverage:
          anyOf:
          - type: number
          - type: 'null'
          description: The fraction of the bounds that were at or above the true size.
            None if no study gave one.
        monte_carlo_error:
          anyOf:
          - type: number
          - type: 'null'
          description: One standard error of the coverage, as a fraction. None if
            no study gave the bound.
        lower:
          anyOf:
          - type: number
          - type: 'null'
          description: The lower end of an exact 95% interval for the coverage. None
            if no study gave the bound.
        upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper end of that interval. None if no study gave the bound.
        typical_ratio:
          anyOf:
          - type: number
          - type: 'null'
          description: The geometric mean of the bound divided by the true size. None
            if no study gave the bound.
      required:
      - studies
      - without_bound
      - coverage
      - monte_carlo_error
      - lower
      - upper
      - typical_ratio
      title: BoundCoverage
      type: object
    BulkRecordsRequest:
      type: object
      properties:
        records:
          description: Up to 50,000 objects, with the fields of a production record.
      required:
      - records
    Capability:
      type: object
      properties:
        id:
          type: integer
          description: That of the review whose curve the row exports.
        program:
          type: string
        procedure:
          type: integer
        procedure_name:
          type: string
        procedure_revision:
          type: string
        method:
          type: string
        scope:
          oneOf:
          - $ref: '#/components/schemas/Scope'
          - type: 'null'
          description: Null for an approval that states none.
        flaw_size:
          type: number
          format: double
          description: The largest of `reviews`.
        size_unit:
          type: string
        size_basis:
          type: string
          description: length, depth or area.
        threshold:
          type:
          - number
          - 'null'
          format: double
          description: Null for hits and misses.
        signal_unit:
          type: string
        inspectors:
          type: array
          items:
            $ref: '#/components/schemas/QualifiedInspector'
        valid_until:
          type:
          - string
          - 'null'
          format: date
        state:
          enum:
          - revoked
          - expired
          - suspended
          - flagged
          - in_force
          type: string
          description: |-
            * `revoked` - Revoked
            * `expired` - Expired
            * `suspended` - Suspended
            * `flagged` - Flagged
            * `in_force` - In force
          x-spec-enum-id: 5f645289f781b684
        reasons:
          type: array
          items:
            $ref: '#/components/schemas/CoverReason'
          description: Why it covers no zone. Empty where it can.
        conditions:
          type: array
          items:
            type: string
        limits:
          type: array
          items:
            type: string
          description: What its reviews hold for besides the scope.
        reviews:
          type: array
          items:
            type: integer
          readOnly: true
          description: The approvals of its threshold and its capability.
        date:
          type: string
          format: date
          description: The day that the row is of.
      required:
      - conditions
      - date
      - flaw_size
      - id
      - inspectors
      - limits
      - method
      - procedure
      - procedure_name
      - procedure_revision
      - program
      - reasons
      - reviews
      - scope
      - signal_unit
      - size_basis
      - size_unit
      - state
      - threshold
      - valid_until
    Cause:
      type: object
      properties:
        code:
          type: string
        title:
          type: string
        remedy:
          type: string
        zones:
          type: integer
        parts:
          type: integer
      required:
      - code
      - parts
      - remedy
      - title
      - zones
    CauseRequest:
      type: object
      properties:
        cause:
          type: string
          minLength: 1
          maxLength: 5000
      required:
      - cause
    Checklist:
      type: object
      properties:
        items:
          type: array
          items:
            type: object
            additionalProperties: {}
          readOnly: true
          description: Each has key, source, text, attested and rationale.
        warnings:
          type: array
          items:
            type: object
            additionalProperties: {}
          readOnly: true
          description: Each has key, code, message, analyses and answer.
        blockers:
          type: array
          items:
            type: object
            additionalProperties: {}
          readOnly: true
          description: As the warnings.
        amendments:
          type: array
          items:
            type: object
            additionalProperties: {}
          readOnly: true
          description: One for each analysis whose data was changed since its import.
            Each has analysis, changes (subject, old, new, by, at, reason and note),
            outcomes (from the data as imported to the data as analysed), turned and
            turned_by. In a qualification of several, `inspectors` has the last three
            for each.
        departures:
          type: array
          items:
            type: object
            additionalProperties: {}
          readOnly: true
          description: From the approved plan. Each has aspect, what, planned, actual,
            plan (a review) and response. Each is among the warnings too, and is answered
            there.
        attempts:
          type: array
          items:
            type: object
            additionalProperties: {}
          readOnly: true
          description: All demonstrations of its procedure and scope, if there are
            others. Each has day, study, study_name, procedure, inspectors, analysis,
            verdict, conclusion, is_cited, is_linked and write_up.
        scope_notes:
          type: array
          items:
            type: string
          description: What the board is told about the scope. They need no answer.
        attachments:
          type: array
          items:
            $ref: '#/components/schemas/Attachment'
        missing:
          type: array
          items:
            type: string
          description: The keys that lack their answer.
        obstacles:
          type: array
          items:
            type: string
          description: What is wrong with the request itself.
      required:
      - amendments
      - attachments
      - attempts
      - blockers
      - departures
      - items
      - missing
      - obstacles
      - scope_notes
      - warnings
    Clearance:
      type: object
      properties:
        allowed:
          type: boolean
        date:
          type: string
          format: date
          description: Today, in the site's time zone.
        reasons:
          type: array
          items:
            $ref: '#/components/schemas/_Reason'
          description: Why not.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/_Reason'
        rules_flagged:
          type: boolean
          description: Today's rules would not pass one of `reviews`, or could not
            check it. It forbids nothing.
        threshold:
          type:
          - number
          - 'null'
          format: double
          description: Null where it is not allowed, or for hits and misses.
        signal_unit:
          type:
          - string
          - 'null'
        flaw_size:
          type:
          - number
          - 'null'
          format: double
          description: Null also for an inspector, who must not learn it.
        size_unit:
          type:
          - string
          - 'null'
        size_basis:
          type:
          - string
          - 'null'
          description: length, depth or area.
        valid_until:
          type:
          - string
          - 'null'
          format: date
        scopes:
          type: array
          items:
            $ref: '#/components/schemas/Scope'
          description: Those of the inspector's qualifications. An old qualification
            has none.
        scope_text:
          type: string
          description: Those scopes in words, or that there is none.
        conditions:
          type: array
          items:
            type: string
        reviews:
          type: array
          items:
            type: integer
          description: Those that the answer rests on.
        zone:
          oneOf:
          - $ref: '#/components/schemas/ClearedZone'
          - type: 'null'
          description: Null where the question names none.
      required:
      - allowed
      - conditions
      - date
      - flaw_size
      - reasons
      - reviews
      - rules_flagged
      - scope_text
      - scopes
      - signal_unit
      - size_basis
      - size_unit
      - threshold
      - valid_until
      - warnings
      - zone
    ClearedZone:
      type: object
      properties:
        id:
          type: integer
        part:
          type: integer
        procedure:
          type:
          - integer
          - 'null'
        status:
          enum:
          - covered
          - descoped
          - not_covered
          type: string
          description: |-
            * `covered` - Covered
            * `descoped` - Descoped
            * `not_covered` - Not covered
          x-spec-enum-id: 2392bdebb41dcb95
      required:
      - id
      - part
      - procedure
      - status
    CompareAnalysis:
      description: Overlays the POD curves of inspectors, probes, lots or inspections,
        and tests whether they may be pooled.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: compare
            default: compare
          parameters:
            $ref: '#/components/schemas/CompareParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/CompareResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    CompareParameters:
      description: What a comparison of curves can be asked.
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. Signals need one.
          x-only-with: data
          x-prominent: true
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          description: Curve. Without one, signal response where there are signals.
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-only-with: data
        size_transform:
          description: 'Size transform. The scale of flaw size on which each curve
            is fitted. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        signal_transform:
          description: 'Signal transform. For signal response. Decibels take none
            by default. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        link:
          description: 'Link. For hit/miss. Default: "logit".'
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          type: string
          x-only-with: data
        by:
          description: 'Compare by. inspection, inspector, or a factor such as probe
            or lot. Default: "inspection".'
          maxLength: 250
          minLength: 1
          type: string
          x-names: groupings
          x-prominent: true
        margin:
          description: 'Margin. By how much one curve''s a90 may exceed another''s
            if they are to be pooled: 0.2 is 20%. Default: 0.2.'
          maximum: 1
          minimum: 0.001
          type: number
        significance:
          description: 'Significance. The p below which a difference counts. Default:
            0.05.'
          maximum: 0.2
          minimum: 0.001
          type: number
      title: CompareParameters
      type: object
    CompareResults:
      description: Whether the POD curves of several groups of readings differ.
      properties:
        verdict:
          description: Always None, because a comparison neither passes nor fails.
          type: 'null'
        may_pool:
          anyOf:
          - type: boolean
          - type: 'null'
          description: Whether none differ and all are within the margin. None if
            none differ, but a group has no curve.
        differ:
          anyOf:
          - type: boolean
          - type: 'null'
          description: Whether a test finds a difference. It is None only in results
            that were stored without it.
        largest_difference:
          anyOf:
          - type: number
          - type: 'null'
          description: The fraction by which one a90 may exceed another, at 95% confidence.
            None if the data sets no limit.
        stands_out:
          anyOf:
          - type: string
          - type: 'null'
          description: The group that differs from the others. It is None where no
            single group does.
        wilks_lambda:
          anyOf:
          - type: number
          - type: 'null'
          description: Wilks' lambda of all the curves at once. It is None where fewer
            than two have a curve.
        wilks_f:
          anyOf:
          - type: number
          - type: 'null'
          description: Its F statistic. It is None where Wilks' lambda is.
        wilks_p:
          anyOf:
          - type: number
          - type: 'null'
          description: Its p-value. It is None where Wilks' lambda is.
        wilks_p_without:
          anyOf:
          - type: number
          - type: 'null'
          description: That p-value without the group that stands out. It is None
            where none does.
        paired_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The lowest corrected p-value of the paired tests. It is None
            where no pair has one.
        groups:
          additionalProperties:
            $ref: '#/components/schemas/ComparedGroup'
          description: Each group's curve, by the group's name.
          type: object
        pooled:
          $ref: '#/components/schemas/ComparedCurve'
          description: The curve of all the readings together.
        pairs:
          description: The tests between each two groups.
          items:
            $ref: '#/components/schemas/ComparedPair'
          type: array
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw sizes. It is None where the data names none.
      required:
      - verdict
      - may_pool
      - stands_out
      - wilks_lambda
      - wilks_f
      - wilks_p
      - wilks_p_without
      - paired_p
      - groups
      - pooled
      - pairs
      - size_unit
      title: CompareResults
      type: object
    ComparedCurve:
      description: A fitted POD curve. Every figure is None where the readings give
        no rising curve.
      properties:
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found half of the time, in the size unit.
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found 90% of the time, in the size unit.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90, as MIL-HDBK-1823A defines
            it, in the size unit.
        mu:
          anyOf:
          - type: number
          - type: 'null'
          description: The location of the curve, on the transformed scale of size.
        sigma:
          anyOf:
          - type: number
          - type: 'null'
          description: The width of the curve, on the transformed scale of size.
        covariance:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maxItems: 2
              minItems: 2
              prefixItems:
              - type: number
              - type: number
              type: array
            - maxItems: 2
              minItems: 2
              prefixItems:
              - type: number
              - type: number
              type: array
            type: array
          - type: 'null'
          description: The covariance matrix of mu and sigma.
      required:
      - a50
      - a90
      - a90_95
      - mu
      - sigma
      - covariance
      title: ComparedCurve
      type: object
    ComparedCurveModel:
      description: One of the models that were compared, with the sizes that it gives.
      properties:
        link:
          anyOf:
          - enum:
            - logit
            - probit
            - cloglog
            - loglog
            type: string
          - type: 'null'
          description: The link. Only a hit/miss curve has one.
        size_transform:
          description: The transform of flaw size.
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          type: string
        signal_transform:
          anyOf:
          - enum:
            - log
            - none
            - inverse
            - sqrt
            - power
            type: string
          - type: 'null'
          description: The transform of the signal. Only a signal-response curve has
            one.
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimate, in the size unit. It is None where the readings
            give no such size.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound, in the size unit. It is None where
            the bound never reaches the POD.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
        log_likelihood:
          description: Its log-likelihood, which compares with those of the other
            models.
          type: number
        aic:
          description: Akaike's information criterion. The lowest fits best.
          type: number
      required:
      - size_transform
      - a_pod
      - a_pod_upper
      - extrapolated
      - log_likelihood
      - aic
      title: ComparedCurveModel
      type: object
    ComparedGroup:
      description: The curve of one group of readings.
      properties:
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found half of the time, in the size unit.
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found 90% of the time, in the size unit.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90, as MIL-HDBK-1823A defines
            it, in the size unit.
        mu:
          anyOf:
          - type: number
          - type: 'null'
          description: The location of the curve, on the transformed scale of size.
        sigma:
          anyOf:
          - type: number
          - type: 'null'
          description: The width of the curve, on the transformed scale of size.
        covariance:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maxItems: 2
              minItems: 2
              prefixItems:
              - type: number
              - type: number
              type: array
            - maxItems: 2
              minItems: 2
              prefixItems:
              - type: number
              - type: number
              type: array
            type: array
          - type: 'null'
          description: The covariance matrix of mu and sigma.
        n_flaws:
          description: The number of flaws that the group read.
          type: integer
      required:
      - a50
      - a90
      - a90_95
      - mu
      - sigma
      - covariance
      - n_flaws
      title: ComparedGroup
      type: object
    ComparedPair:
      description: The tests of whether two groups have the same curve.
      properties:
        first:
          description: The name of one group.
          type: string
        second:
          description: The name of the other.
          type: string
        t_squared:
          anyOf:
          - type: number
          - type: 'null'
          description: The handbook's T² of their mu and sigma. It is None unless
            both have a curve.
        p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of T². It is None unless both have a curve.
        shared_flaws:
          description: The number of flaws that both read.
          type: integer
        paired_statistic:
          anyOf:
          - type: number
          - type: 'null'
          description: The score statistic of the paired test. It is None unless 10
            shared flaws or more give a curve.
        paired_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of the paired test. It is None where its statistic
            is.
        p_adjusted:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of T², with Holm's correction for the number of
            pairs. It is None where p is.
        paired_p_adjusted:
          anyOf:
          - type: number
          - type: 'null'
          description: The paired p-value, with Holm's correction. It is None where
            paired_p is.
        a90_ratio:
          anyOf:
          - type: number
          - type: 'null'
          description: The second's a90 over the first's. It is None unless both have
            one.
        a90_ratio_lower:
          anyOf:
          - type: number
          - type: 'null'
          description: The lower end of that ratio's 90% interval. It is None where
            the data sets none.
        a90_ratio_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper end of that ratio's 90% interval. It is None where
            the data sets none.
      required:
      - first
      - second
      - t_squared
      - p
      - shared_flaws
      - paired_statistic
      - paired_p
      - p_adjusted
      - paired_p_adjusted
      title: ComparedPair
      type: object
    Comparison:
      type: object
      properties:
        summary:
          type: array
          items:
            type: string
          description: Each way in which it differs. Empty where it does not.
        figures:
          type: array
          items:
            $ref: '#/components/schemas/Difference'
        cells:
          type: array
          items:
            $ref: '#/components/schemas/Difference'
          description: The first that differ.
        questions:
          type: array
          items:
            $ref: '#/components/schemas/OpenQuestion'
        warnings:
          type: array
          items:
            type: string
          description: What today's reader warns of, and the import did not.
      required:
      - cells
      - figures
      - questions
      - summary
      - warnings
    ConfirmationRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          description: Why the stored data is right.
          maxLength: 2000
      required:
      - reason
    CorrectedValueRequest:
      type: object
      properties:
        outcome:
          enum:
          - signal
          - below
          - above
          - hit
          - miss
          - not_inspected
          type: string
          description: |-
            * `signal` - signal
            * `below` - below
            * `above` - above
            * `hit` - hit
            * `miss` - miss
            * `not_inspected` - not_inspected
          x-spec-enum-id: f062acb60b798d0e
          default: signal
        signal:
          type:
          - number
          - 'null'
          format: double
        gain_db:
          type:
          - number
          - 'null'
          format: double
        revision:
          type: integer
          description: The revision that you last saw, or 0 for none. If it has moved
            on, the answer is 409.
        reason:
          type: string
          minLength: 1
      required:
      - reason
    Correction:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        reading:
          type: integer
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: The revision of the reading that was replaced.
        old_outcome:
          enum:
          - signal
          - below
          - above
          - hit
          - miss
          - not_inspected
          type: string
          description: |-
            * `signal` - Signal
            * `below` - Below
            * `above` - Above
            * `hit` - Hit
            * `miss` - Miss
            * `not_inspected` - Not inspected
          x-spec-enum-id: af56d7149c48a65b
        old_signal:
          type:
          - number
          - 'null'
          format: double
        old_gain_db:
          type:
          - number
          - 'null'
          format: double
        new_outcome:
          enum:
          - signal
          - below
          - above
          - hit
          - miss
          - not_inspected
          type: string
          description: |-
            * `signal` - Signal
            * `below` - Below
            * `above` - Above
            * `hit` - Hit
            * `miss` - Miss
            * `not_inspected` - Not inspected
          x-spec-enum-id: af56d7149c48a65b
        new_signal:
          type:
          - number
          - 'null'
          format: double
        new_gain_db:
          type:
          - number
          - 'null'
          format: double
        reason:
          type: string
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - created_by
      - id
      - new_outcome
      - old_outcome
      - reading
      - reason
      - revision
    CoverReason:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
      required:
      - code
      - message
    CoverReasonRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
        message:
          type: string
          minLength: 1
      required:
      - code
      - message
    CoverageAnalysis:
      description: Repeats your study thousands of times by simulation, and counts
        how often each a90/95 really holds.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: coverage
            default: coverage
          parameters:
            $ref: '#/components/schemas/CoverageParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/CoverageResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    CoverageParameters:
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        size_transform:
          description: 'Size transform. As in the analysis of the curve. Default:
            "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        seed:
          description: 'Seed. The same seed gives the same result. Default: 0.'
          maximum: 1000000000000
          minimum: 0
          type: integer
        exclude:
          additionalProperties:
            type: string
          description: Excluded readings. Each is a site, or "SITE @ INSPECTION",
            with the reason for leaving it out. The report lists them.
          maxProperties: 200
          type: object
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          description: Curve. Without one, signal response where there are signals.
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. Signals need one.
          x-prominent: true
        bound:
          description: 'Confidence bound. The one for the headline. The others are
            shown beside it. Default: "mh1823a".'
          enum:
          - mh1823a
          - wald
          - wald-curve
          - likelihood
          - band
          - calibrated
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            robust: robust
            wald: Wald, on the size
            wald-curve: Wald, on the curve
          x-prominent: true
        replicates:
          description: 'Simulated studies. 4,000 give the coverage to about one point.
            Default: 4000.'
          maximum: 1000000
          minimum: 100
          type: integer
          x-prominent: true
        calibrated_replicates:
          anyOf:
          - maximum: 100000
            minimum: 0
            type: integer
          - type: 'null'
          description: Studies for the calibrated bound. Each needs a simulation of
            its own. Without a number, 1,000, or all if it is the headline.
        signal_transform:
          description: 'Signal transform. For signal response. Decibels take none
            by default. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        size_power:
          anyOf:
          - maximum: 2.0
            minimum: -2.0
            type: number
          - type: 'null'
          description: Power of the size. For the power transform.
        signal_power:
          anyOf:
          - maximum: 2.0
            minimum: -2.0
            type: number
          - type: 'null'
          description: Power of the signal. For the power transform.
        link:
          description: 'Link. For hit/miss. Default: "logit".'
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          type: string
      title: CoverageParameters
      type: object
    CoverageResults:
      description: How often the chosen bound holds, with the same figures for every
        other kind of bound.
      properties:
        studies:
          description: The number of simulated studies.
          type: integer
        without_bound:
          description: How many of them gave no such bound. They are not counted in
            the coverage.
          type: integer
        coverage:
          anyOf:
          - type: number
          - type: 'null'
          description: The fraction of the bounds that were at or above the true size.
            None if no study gave one.
        monte_carlo_error:
          anyOf:
          - type: number
          - type: 'null'
          description: One standard error of the coverage, as a fraction. None if
            no study gave the bound.
        lower:
          anyOf:
          - type: number
          - type: 'null'
          description: The lower end of an exact 95% interval for the coverage. None
            if no study gave the bound.
        upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper end of that interval. None if no study gave the bound.
        typical_ratio:
          anyOf:
          - type: number
          - type: 'null'
          description: The geometric mean of the bound divided by the true size. None
            if no study gave the bound.
        verdict:
          description: Always None, because a study of coverage neither passes nor
            fails.
          type: 'null'
        model:
          description: The method whose fitted curve was taken for the truth.
          enum:
          - ahat
          - hitmiss
          type: string
        bounds:
          additionalProperties:
            $ref: '#/components/schemas/BoundCoverage'
          description: The coverage of each kind of bound that was simulated, by its
            name, such as `wald-curve`.
          type: object
        true_size:
          description: The flaw size at which the fitted curve has the required POD,
            in `size_unit`.
          type: number
        n_flaws:
          description: The number of flaws in each simulated study.
          type: integer
        repeat_correlation:
          anyOf:
          - type: number
          - type: 'null'
          description: The simulated correlation of two readings of one flaw. None
            if each flaw was read once.
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw size. None if the data does not state one.
      required:
      - studies
      - without_bound
      - coverage
      - monte_carlo_error
      - lower
      - upper
      - typical_ratio
      - verdict
      - model
      - bounds
      - true_size
      - n_flaws
      - repeat_correlation
      - size_unit
      title: CoverageResults
      type: object
    CurveCalibration:
      description: How the calibrated bound was found.
      properties:
        exact:
          description: Whether the non-central t gave it, so that nothing was simulated.
          type: boolean
        replicates:
          description: The number of simulated studies.
          type: integer
        unfitted:
          description: How many of the simulated studies could not be fitted.
          type: integer
      required:
      - exact
      - replicates
      - unfitted
      title: CurveCalibration
      type: object
    CurveExclusion:
      description: A reading that the user left out of the fit.
      properties:
        reading:
          description: Its name, as "SITE" or "SITE @ INSPECTION".
          type: string
        reason:
          description: The reason that the user gave.
          type: string
      required:
      - reading
      - reason
      title: CurveExclusion
      type: object
    CurveLevel:
      description: |-
        The curve of one level of the predictor, or at one value of a predictor that is a number.

        Each figure is None where the level has no curve.
      properties:
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimate, in the size unit. It is None where the readings
            give no such size.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound, in the size unit. It is None where
            the bound never reaches the POD.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found half of the time, in the size unit.
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found 90% of the time, in the size unit.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90, in the size unit.
        supported_size:
          anyOf:
          - type: number
          - type: 'null'
          description: The largest of a_pod_upper and the bounds that must confirm
            it.
        bounds:
          additionalProperties:
            anyOf:
            - type: number
            - type: 'null'
          description: The bound on a_pod by each definition.
          propertyNames:
            enum:
            - mh1823a
            - wald
            - wald-curve
            - likelihood
            - band
            - calibrated
            - robust
          type: object
        intercept:
          anyOf:
          - type: number
          - type: 'null'
          description: The intercept, on the transformed scales.
        intercept_se:
          anyOf:
          - type: number
          - type: 'null'
          description: Its standard error.
        slope:
          anyOf:
          - type: number
          - type: 'null'
          description: The coefficient of the transformed size.
        slope_se:
          anyOf:
          - type: number
          - type: 'null'
          description: Its standard error.
        square:
          anyOf:
          - type: number
          - type: 'null'
          description: The coefficient of the square of the transformed size. It is
            None for a straight line.
        square_se:
          anyOf:
          - type: number
          - type: 'null'
          description: Its standard error.
        slope_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of the terms in size.
        n_flaws:
          description: The number of its flaws. Every value of a number has all the
            flaws.
          type: integer
        sizes_tested:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - type: number
            - type: number
            type: array
          - type: 'null'
          description: The smallest and the largest of them, in the size unit. It
            is None where it has none.
      required:
      - a_pod
      - a_pod_upper
      - extrapolated
      - a50
      - a90
      - a90_95
      - supported_size
      - bounds
      - intercept
      - intercept_se
      - slope
      - slope_se
      - square
      - square_se
      - slope_p
      - n_flaws
      - sizes_tested
      title: CurveLevel
      type: object
    CurveModelChoice:
      description: The parameters that select a model.
      properties:
        link:
          anyOf:
          - enum:
            - logit
            - probit
            - cloglog
            - loglog
            type: string
          - type: 'null'
          description: The link. Only a hit/miss curve has one.
        size_transform:
          description: The transform of flaw size.
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          type: string
        signal_transform:
          anyOf:
          - enum:
            - log
            - none
            - inverse
            - sqrt
            - power
            type: string
          - type: 'null'
          description: The transform of the signal. Only a signal-response curve has
            one.
      required:
      - size_transform
      title: CurveModelChoice
      type: object
    CurvePredictor:
      description: The predictor, and the test of whether it matters.
      properties:
        name:
          description: Its column, in lower case.
          type: string
        kind:
          description: What the column was taken to hold.
          enum:
          - levels
          - number
          type: string
        worst_level:
          anyOf:
          - type: string
          - type: 'null'
          description: The key in `levels` with no bound, or else with the largest.
            It is None without a threshold.
        likelihood_ratio:
          anyOf:
          - type: number
          - type: 'null'
          description: Twice the gain in log-likelihood over one curve for all readings.
            It is None where a fit fails.
        df:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of coefficients that the predictor adds. It is None
            where the ratio is.
        p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of that ratio. It is None where the ratio is.
        values_tested:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - type: number
            - type: number
            type: array
          - type: 'null'
          description: The lowest and the highest value of a number. It is None for
            levels.
        coefficient:
          anyOf:
          - type: number
          - type: 'null'
          description: What one unit of a number adds to the transformed signal, or
            to the link. It is None for levels.
        coefficient_se:
          anyOf:
          - type: number
          - type: 'null'
          description: Its standard error. It is None where the coefficient is.
        equal_scatter_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of Bartlett's test between the signals of levels.
            It is None without such a test.
      required:
      - name
      - kind
      - worst_level
      - likelihood_ratio
      - df
      - p
      - values_tested
      - coefficient
      - coefficient_se
      - equal_scatter_p
      title: CurvePredictor
      type: object
    CurveSizes:
      description: The flaw size that is found with the required POD, and its bound.
      properties:
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimate, in the size unit. It is None where the readings
            give no such size.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound, in the size unit. It is None where
            the bound never reaches the POD.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
      required:
      - a_pod
      - a_pod_upper
      - extrapolated
      title: CurveSizes
      type: object
    CurveSizesAtPod:
      description: The flaw size that is found with another POD, and its bound.
      properties:
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimate, in the size unit. It is None where the readings
            give no such size.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound, in the size unit. It is None where
            the bound never reaches the POD.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
        pod:
          description: The probability of detection, as a fraction.
          type: number
      required:
      - a_pod
      - a_pod_upper
      - extrapolated
      - pod
      title: CurveSizesAtPod
      type: object
    Delivery:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        webhook:
          type: integer
        event:
          type: string
          maxLength: 30
        body:
          type: string
        status:
          enum:
          - pending
          - delivered
          - failed
          type: string
          description: |-
            * `pending` - Pending
            * `delivered` - Delivered
            * `failed` - Failed
          x-spec-enum-id: 99733768b07b9048
        attempts:
          type: array
          items:
            type: object
            additionalProperties: {}
        due_at:
          type:
          - string
          - 'null'
          format: date-time
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - attempts
      - body
      - created_at
      - event
      - id
      - webhook
    DemonstrationPlan:
      type: object
      properties:
        method:
          type: string
          description: 'The method of analysis. One of: ahat, hitmiss, lspod, point-estimate,
            population, transfer.'
          maxLength: 40
        parameters:
          type: object
          additionalProperties: {}
          description: The method's, such as bound, pod and confidence. Others keep
            their defaults.
        flaws:
          type: integer
        unflawed_sites:
          type: integer
        inspectors:
          type: integer
          description: How many.
        size_basis:
          enum:
          - length
          - depth
          type: string
          x-spec-enum-id: 35fa8c62025deb0b
          description: |-
            Default: length.

            * `length` - length
            * `depth` - depth
        smallest_flaw:
          type:
          - number
          - 'null'
          format: double
          description: In the review's size_unit.
        largest_flaw:
          type:
          - number
          - 'null'
          format: double
        variables:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: 'The levels of each test variable, such as {"probe": ["A",
            "B"]}.'
      required:
      - flaws
      - inspectors
      - method
      - unflawed_sites
    DemonstrationPlanRequest:
      type: object
      properties:
        method:
          type: string
          minLength: 1
          description: 'The method of analysis. One of: ahat, hitmiss, lspod, point-estimate,
            population, transfer.'
          maxLength: 40
        parameters:
          type: object
          additionalProperties: {}
          description: The method's, such as bound, pod and confidence. Others keep
            their defaults.
        flaws:
          type: integer
        unflawed_sites:
          type: integer
        inspectors:
          type: integer
          description: How many.
        size_basis:
          enum:
          - length
          - depth
          type: string
          x-spec-enum-id: 35fa8c62025deb0b
          description: |-
            Default: length.

            * `length` - length
            * `depth` - depth
        smallest_flaw:
          type:
          - number
          - 'null'
          format: double
          description: In the review's size_unit.
        largest_flaw:
          type:
          - number
          - 'null'
          format: double
        variables:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
              minLength: 1
          description: 'The levels of each test variable, such as {"probe": ["A",
            "B"]}.'
      required:
      - flaws
      - inspectors
      - method
      - unflawed_sites
    DescopeAnalysis:
      description: Bounds the risk of no longer inspecting a feature, from the rejections
        in its production history.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: descope
            default: descope
          parameters:
            $ref: '#/components/schemas/DescopeParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/DescopeResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    DescopeCluster:
      description: The period in which serial numbers with a rejection came closest
        together.
      properties:
        since:
          description: Its first day, such as 2024-03-25.
          type: string
        until:
          description: Its last day.
          type: string
        events:
          description: The serial numbers with a rejection in that period.
          type: integer
      required:
      - since
      - until
      - events
      title: DescopeCluster
      type: object
    DescopeClusteredRisk:
      description: The risk of one feature, allowing for rejections that share a serial
        number.
      properties:
        rate_upper:
          description: The upper confidence bound on the rate of rejections.
          type: number
        nines:
          description: 'That bound as nines of reliability: 3 is a chance of 0.001.'
          type: number
        likelihood:
          description: The level of that bound on the risk matrix, from 1 (least likely)
            to 5.
          type: integer
      required:
      - rate_upper
      - nines
      - likelihood
      title: DescopeClusteredRisk
      type: object
    DescopeConcludedRisk:
      description: The risk of one feature as the conclusion states it.
      properties:
        basis:
          description: 'Which bound it is: the source''s own, or the one that allows
            for shared serial numbers.'
          enum:
          - binomial
          - clustered
          type: string
        rate_upper:
          description: The upper confidence bound on the rate of rejections.
          type: number
        nines:
          description: 'That bound as nines of reliability: 3 is a chance of 0.001.'
          type: number
        likelihood:
          description: The level of that bound on the risk matrix, from 1 to 5. A
            review may claim this one.
          type: integer
      required:
      - basis
      - rate_upper
      - nines
      - likelihood
      title: DescopeConcludedRisk
      type: object
    DescopeParameters:
      properties:
        part:
          description: Parts. Without any, all of them.
          items:
            type: string
          maxItems: 500
          type: array
          x-only-with: data
          x-prominent: true
        feature_type:
          description: Feature types. Those whose inspection would be dropped.
          items:
            type: string
          maxItems: 500
          type: array
          x-only-with: data
          x-prominent: true
        method:
          description: NDE methods. The one that would be dropped.
          items:
            type: string
          maxItems: 500
          type: array
          x-only-with: data
          x-prominent: true
        since:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: From. The day from which the process was under control.
          x-only-with: data
          x-prominent: true
        until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: To. This day is included.
          x-only-with: data
          x-prominent: true
        product_form:
          anyOf:
          - enum:
            - wrought
            - weld
            - casting
            - forging
            - additive
            type: string
          - type: 'null'
          description: Product form. The method holds only for wrought metal.
          x-prominent: true
        matrix:
          description: 'Risk matrix. Sets the likelihood levels. Default: "crewed".'
          enum:
          - crewed
          - uncrewed
          - own
          type: string
          x-labels:
            crewed: NESC, crewed missions
            own: own limits
            uncrewed: NESC, uncrewed missions
          x-prominent: true
        features_per_part:
          anyOf:
          - maximum: 1000000000000
            minimum: 1
            type: integer
          - type: 'null'
          description: Features on a part. Those that would go uninspected. With records,
            the default is the most on one serial number.
          x-prominent: true
        features_per_vehicle:
          anyOf:
          - maximum: 1000000000000
            minimum: 1
            type: integer
          - type: 'null'
          description: Features on a vehicle. Over all its parts.
          x-prominent: true
        likelihood_limits:
          description: Own likelihood limits. The four probabilities at which levels
            2 to 5 begin, as fractions.
          items:
            type: number
          type: array
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        count_disposition:
          description: 'Dispositions that count. DISPOSITION=REASON: every such case
            is a rejection.'
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        clear_disposition:
          description: 'Dispositions that clear. DISPOSITION=REASON: no such case
            is a rejection.'
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        count_case:
          description: Cases that count. PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        clear_case:
          description: Cases that are cleared. PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        process_change:
          description: 'Process changes. DATE=WHAT CHANGED: the history restarts on
            that day.'
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        inspections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          description: Inspections. Features inspected, each counted once.
          x-only-with: counts
          x-prominent: true
        rejections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          description: Rejections. Those of them that held a crack-like flaw.
          x-only-with: counts
          x-prominent: true
        reported:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          description: Reportable indications. Features that were reported, but not
            rejected.
          x-only-with: counts
        pod:
          description: 'POD of the inspection. At the critical flaw size, as a fraction.
            It gives the relative risk. Default: 0.9.'
          exclusiveMinimum: 0
          maximum: 0.999999
          type: number
      title: DescopeParameters
      type: object
    DescopePart:
      description: The counts and the bound of one part, from its own records alone.
      properties:
        inspections:
          description: The features of this part that were inspected, each counted
            once.
          type: integer
        rejections:
          description: The features of this part that were rejected.
          type: integer
        rate:
          description: The share of its inspections that are rejections.
          type: number
        rate_upper:
          description: The upper confidence bound on that rate.
          type: number
        nines:
          description: 'That bound as nines of reliability: 3 is a chance of 0.001.'
          type: number
        likelihood:
          description: The level of that bound on the risk matrix, from 1 (least likely)
            to 5.
          type: integer
      required:
      - inspections
      - rejections
      - rate
      - rate_upper
      - nines
      - likelihood
      title: DescopePart
      type: object
    DescopeRecentPeriod:
      description: The latest part of the history in which a rise is most likely.
      properties:
        since:
          description: Its first day, such as 2024-03-25.
          type: string
        share:
          description: Its share of the dated inspections.
          type: number
        events:
          description: The serial numbers with a rejection in that period.
          type: integer
      required:
      - since
      - share
      - events
      title: DescopeRecentPeriod
      type: object
    DescopeResults:
      description: The risk of no longer inspecting a feature.
      properties:
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            - ok
            - investigate
            - stop
            type: string
          - type: 'null'
          description: 'It is `inconclusive` where a finding blocks, and otherwise
            None: a descope neither passes nor fails.'
        inspections:
          description: The features that were inspected, each counted once.
          type: integer
        rejections:
          description: The features that count as rejected.
          type: integer
        rate:
          description: The share of the inspections that are rejections.
          type: number
        rate_upper:
          description: The binomial upper bound on the chance that one uninspected
            feature holds a detectable flaw.
          type: number
        nines:
          description: 'That bound as nines of reliability: 3 is a chance of 0.001.'
          type: number
        likelihood:
          description: The level of that bound on the risk matrix, from 1 (least likely)
            to 5. See also `concluded`.
          type: integer
        concluded:
          anyOf:
          - $ref: '#/components/schemas/DescopeConcludedRisk'
          - type: 'null'
          description: The bound of the conclusion, of whole hardware and of a review.
            The first release stored none.
        consequence:
          description: The consequence on the risk matrix, which is always 5 for a
            fracture-critical part.
          type: integer
        per_part:
          anyOf:
          - $ref: '#/components/schemas/HardwareRisk'
          - type: 'null'
          description: The risk of a whole part. It is None where the number of its
            features is not known.
        per_vehicle:
          anyOf:
          - $ref: '#/components/schemas/HardwareRisk'
          - type: 'null'
          description: The risk of a whole vehicle. It is None unless `features_per_vehicle`
            is given.
        relative_risk:
          description: 'How many times as likely a failure is without the inspection:
            1/(1 − POD).'
          type: number
        reported:
          anyOf:
          - type: integer
          - type: 'null'
          description: The features that were reported but not rejected. It is None
            where typed-in counts leave it out.
        reportable_rate:
          anyOf:
          - type: number
          - type: 'null'
          description: The share of the inspections that were reported but not rejected.
            It is None where `reported` is.
        reportable_rate_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on that share. It is None where
            `reported` is.
        clean_inspections_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: The further inspections that reach the next level if none is
            rejected. It is None at level 1.
        inspections_needed_at_rate:
          anyOf:
          - type: integer
          - type: 'null'
          description: The further inspections that reach the next level at today's
            rate. It is None where none would do.
        parts:
          additionalProperties:
            $ref: '#/components/schemas/DescopePart'
          description: Each part's own counts and bound, by its name. It is empty
            where the counts were typed in.
          type: object
        worst_part:
          anyOf:
          - type: string
          - type: 'null'
          description: The part with the highest rate of rejections. It is None with
            fewer than two parts.
        equal_rates_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of the test that the parts share one rate. It is
            None with one part or no rejection.
        serials:
          anyOf:
          - type: integer
          - type: 'null'
          description: The pieces of hardware that were inspected. It is None where
            the counts were typed in.
        serials_rejected:
          anyOf:
          - type: integer
          - type: 'null'
          description: The pieces of hardware that had any rejection. It is None where
            the counts were typed in.
        clustered:
          anyOf:
          - $ref: '#/components/schemas/DescopeClusteredRisk'
          - type: 'null'
          description: The risk that allows for rejections that share a serial number.
            It is None where none has two.
        stability:
          $ref: '#/components/schemas/DescopeStability'
          description: The tests of whether the rate stayed the same over time.
        funnel:
          anyOf:
          - $ref: '#/components/schemas/RecordFunnel'
          - type: 'null'
          description: How the rows became the two counts. It is None where the counts
            were typed in.
        rejected_cases:
          anyOf:
          - items:
              $ref: '#/components/schemas/ProductionCase'
            type: array
          - type: 'null'
          description: The first 20,000 cases that count as rejections. It is None
            where the counts were typed in.
        conflicting_cases:
          anyOf:
          - items:
              $ref: '#/components/schemas/ProductionCase'
            type: array
          - type: 'null'
          description: The first 2,000 cases whose records disagree. It is None where
            the counts were typed in.
        records_digest:
          anyOf:
          - type: string
          - type: 'null'
          description: The SHA-256 digest of the records, whatever their order. It
            is None where the counts were typed in.
      required:
      - verdict
      - inspections
      - rejections
      - rate
      - rate_upper
      - nines
      - likelihood
      - consequence
      - per_part
      - per_vehicle
      - relative_risk
      - reported
      - reportable_rate
      - reportable_rate_upper
      - clean_inspections_needed
      - inspections_needed_at_rate
      - parts
      - worst_part
      - equal_rates_p
      - serials
      - serials_rejected
      - clustered
      - stability
      - funnel
      - rejected_cases
      - conflicting_cases
      - records_digest
      title: DescopeResults
      type: object
    DescopeStability:
      description: The tests over time, on the final rejections and on the initial
        ones.
      properties:
        rejections:
          anyOf:
          - $ref: '#/components/schemas/DescopeStabilityTests'
          - type: 'null'
          description: The tests on the rejections that count. It is None where no
            record has a date.
        initial_rejections:
          anyOf:
          - $ref: '#/components/schemas/DescopeStabilityTests'
          - type: 'null'
          description: The tests on the initial rejections. It is also None where
            no reinspection cleared any.
      required:
      - rejections
      - initial_rejections
      title: DescopeStability
      type: object
    DescopeStabilityTests:
      description: The tests of whether the rate stayed the same over time.
      properties:
        events:
          description: The dated serial numbers that had any rejection. The tests
            count these.
          type: integer
        trend_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The two-sided p-value of Laplace's test for a trend. It is
            None with too few events or days.
        rising:
          anyOf:
          - type: boolean
          - type: 'null'
          description: Whether events tend to become more frequent, significantly
            or not. It is None where `trend_p` is.
        cluster_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of the tightest cluster of events. It is None with
            too few events or days.
        cluster:
          anyOf:
          - $ref: '#/components/schemas/DescopeCluster'
          - type: 'null'
          description: The tightest cluster, significant or not. It is None where
            `cluster_p` is.
        below_limit:
          anyOf:
          - type: integer
          - type: 'null'
          description: The points of the control chart that lie below its lower limit.
            It is None with under two events.
        recent_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The one-sided p-value of a rise in the latest period. It is
            None with too few events or days.
        recent:
          anyOf:
          - $ref: '#/components/schemas/DescopeRecentPeriod'
          - type: 'null'
          description: That period, significant or not. It is None where `recent_p`
            is.
      required:
      - events
      - trend_p
      - rising
      - cluster_p
      - cluster
      - below_limit
      title: DescopeStabilityTests
      type: object
    Difference:
      type: object
      properties:
        what:
          type: string
        stored:
          type: string
        now:
          type: string
      required:
      - now
      - stored
      - what
    DryRun:
      type: object
      properties:
        sheet:
          type:
          - string
          - 'null'
        columns:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: Each has index, name, role and unit, and the reason if it is
            not used.
        rows:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: The first 1,000, each with its number and cells.
        left_out:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: As the rows.
        counts:
          type: object
          additionalProperties:
            type: integer
        inspections:
          type: array
          items:
            type: string
          description: Their names.
        size_unit:
          type:
          - string
          - 'null'
        signal_unit:
          type:
          - string
          - 'null'
        settings:
          type: object
          additionalProperties: {}
          description: Parameters that the file gives for its analysis.
        methods:
          type: array
          items:
            type: string
          description: Those that suit the data, the best first.
        notes:
          type: array
          items:
            type: string
          description: What was left out or assumed.
        doubts:
          type: array
          items:
            type: string
          description: What may have been misread.
        duplicate_of:
          type:
          - integer
          - 'null'
          description: An import of the very same file.
      required:
      - columns
      - counts
      - doubts
      - duplicate_of
      - inspections
      - left_out
      - methods
      - notes
      - rows
      - settings
      - sheet
      - signal_unit
      - size_unit
    EntriesRequest:
      type: object
      properties:
        readings:
          type: array
          items:
            $ref: '#/components/schemas/EntryRequest'
        reason:
          type: string
          default: ''
          description: Required to change a stored reading.
      required:
      - readings
    EntryRequest:
      type: object
      properties:
        outcome:
          enum:
          - signal
          - below
          - above
          - hit
          - miss
          - not_inspected
          type: string
          description: |-
            * `signal` - signal
            * `below` - below
            * `above` - above
            * `hit` - hit
            * `miss` - miss
            * `not_inspected` - not_inspected
          x-spec-enum-id: f062acb60b798d0e
          default: signal
        signal:
          type:
          - number
          - 'null'
          format: double
        gain_db:
          type:
          - number
          - 'null'
          format: double
        revision:
          type: integer
          description: The revision that you last saw, or 0 for none. If it has moved
            on, the answer is 409.
        site:
          type: integer
      required:
      - site
    EquivalenceAnalysis:
      description: Shows whether a new instrument, probe or calibration gives the
        signals of the old, within a margin.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: equivalence
            default: equivalence
          parameters:
            $ref: '#/components/schemas/EquivalenceParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/EquivalenceResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    EquivalenceAtThreshold:
      description: The a90 of the baseline and of the candidate at one decision threshold.
      properties:
        threshold:
          description: The threshold, in the signal unit.
          type: number
        a90_baseline:
          anyOf:
          - type: number
          - type: 'null'
          description: The baseline's a90, in the size unit. It is None where there
            is no such size.
        a90_candidate:
          anyOf:
          - type: number
          - type: 'null'
          description: The candidate's a90, in the size unit. It is None where there
            is no such size.
      required:
      - threshold
      - a90_baseline
      - a90_candidate
      title: EquivalenceAtThreshold
      type: object
    EquivalenceEnds:
      description: The ratio at each end of the flaw sizes. Both are absent without
        five sized flaws of varied size.
      properties:
        smallest:
          anyOf:
          - $ref: '#/components/schemas/EquivalenceRatio'
          - type: 'null'
          description: The ratio at the smallest flaw.
        largest:
          anyOf:
          - $ref: '#/components/schemas/EquivalenceRatio'
          - type: 'null'
          description: The ratio at the largest flaw.
      title: EquivalenceEnds
      type: object
    EquivalenceGrowth:
      description: How many times as large a flaw the candidate needs. Above 1, the
        candidate is the worse.
      properties:
        of:
          description: Without an a90, it is the baseline's over the candidate's signal
            that nine flaws in ten exceed.
          enum:
          - a90
          - weak_signal
          type: string
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: The given threshold, or else a middling one. It is None for
            the weak signal.
        estimate:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated factor. It is None where the candidate has no
            such figure.
        lower:
          anyOf:
          - type: number
          - type: 'null'
          description: Its lower confidence bound. It is None where the data sets
            none.
        upper:
          anyOf:
          - type: number
          - type: 'null'
          description: Its upper confidence bound, which a pass needs within the margin.
            None where the data sets none.
      required:
      - of
      - threshold
      - estimate
      - lower
      - upper
      title: EquivalenceGrowth
      type: object
    EquivalenceParameters:
      description: What a test of equivalence can be asked.
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        baseline:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Baseline. The inspection, or the level of a factor, that is
            in use.
          x-names: levels
          x-prominent: true
        candidate:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Candidate. The one that would replace it.
          x-names: levels
          x-prominent: true
        margin:
          description: 'Margin. By how much either signal may exceed the other, and
            a90 may grow: 0.12 is 12%, or 1 dB.'
          maximum: 1
          minimum: 0.001
          type: number
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. With it, a90 is judged there. Without it,
            a90 is judged at a middling threshold.
          x-prominent: true
        by:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Factor. Of which the two are levels. Without one, the first
            that has both.
          x-names: factors
        size_transform:
          description: 'Size transform. For a90. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        signal_transform:
          description: 'Signal transform. For a90. Decibels take none. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        confidence:
          description: 'Confidence. Of each end, so that 0.95 gives a 90% interval.
            Default: 0.95.'
          maximum: 0.9999
          minimum: 0.6
          type: number
      required:
      - margin
      title: EquivalenceParameters
      type: object
    EquivalenceRatio:
      description: A ratio of the candidate's signal to the baseline's, with its confidence
        interval.
      properties:
        estimate:
          description: The geometric mean of the ratios.
          type: number
        lower:
          description: The lower end of its interval.
          type: number
        upper:
          description: The upper end of its interval.
          type: number
      required:
      - estimate
      - lower
      - upper
      title: EquivalenceRatio
      type: object
    EquivalenceResults:
      description: Whether a candidate gives the signals of a baseline, within a margin.
      properties:
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            - ok
            - investigate
            - stop
            type: string
          - type: 'null'
          description: It is pass only if the ratio's interval and the bound on the
            growth both lie within the margin.
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure shows that the two differ by more than the
            margin. It is None unless it fails.
        more_flaws:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more flaws would settle it. It is None if none
            are needed, or they would not help.
        baseline:
          description: The inspection, or the level of a factor, that is in use.
          type: string
        candidate:
          description: The one that would replace it.
          type: string
        by:
          description: The factor of which the two are levels.
          type: string
        n_flaws:
          description: The number of flaws with a measured signal from both.
          type: integer
        ratio:
          description: The geometric mean of each flaw's candidate signal over its
            baseline signal.
          type: number
        ratio_lower:
          description: The lower end of the ratio's confidence interval.
          type: number
        ratio_upper:
          description: The upper end of the ratio's confidence interval.
          type: number
        within_margin:
          description: Whether that whole interval lies within the limits.
          type: boolean
        growth:
          anyOf:
          - $ref: '#/components/schemas/EquivalenceGrowth'
          - type: 'null'
          description: The growth of a90, with its bounds. It is None under the first
            rules, which set no bound on it.
        limits:
          description: The lowest and the highest ratio that the margin allows.
          maxItems: 2
          minItems: 2
          prefixItems:
          - type: number
          - type: number
          type: array
        at_ends:
          $ref: '#/components/schemas/EquivalenceEnds'
          description: The ratio at the smallest and at the largest flaw, from a line
            through the ratios.
        noise_ratio:
          anyOf:
          - $ref: '#/components/schemas/EquivalenceRatio'
          - type: 'null'
          description: The ratio at unflawed sites. It is None where fewer than three
            were measured by both.
        ancova:
          additionalProperties:
            $ref: '#/components/schemas/AnovaEffect'
          description: The analysis of covariance of log signal on log size, by source
            of variation.
          type: object
        at_threshold:
          anyOf:
          - $ref: '#/components/schemas/EquivalenceAtThreshold'
          - type: 'null'
          description: Both a90s at the given threshold. It is None without one, or
            unless both give a curve.
        by_threshold:
          description: Both a90s across the baseline's signals. It is empty unless
            both give a curve.
          items:
            $ref: '#/components/schemas/EquivalenceAtThreshold'
          type: array
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw sizes. It is None where the data names none.
        signal_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of signals. It is None where the data names none.
      required:
      - verdict
      - baseline
      - candidate
      - by
      - n_flaws
      - ratio
      - ratio_lower
      - ratio_upper
      - within_margin
      - limits
      - at_ends
      - noise_ratio
      - ancova
      - at_threshold
      - by_threshold
      - size_unit
      - signal_unit
      title: EquivalenceResults
      type: object
    EquivalentNotch:
      description: The notch whose typical signal is that of a crack of `crack_size`.
      properties:
        size:
          description: Its size, in the size unit.
          type: number
        lower:
          anyOf:
          - type: number
          - type: 'null'
          description: The lower end of its two-sided confidence interval. It is None
            where the data sets no such limit.
        upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper end. It is None where the data sets no such limit.
        signal:
          anyOf:
          - type: number
          - type: 'null'
          description: The typical signal of both, in the signal unit.
        is_extrapolated:
          description: Whether the notch or the crack lies beyond those tested.
          type: boolean
      required:
      - size
      - lower
      - upper
      - signal
      - is_extrapolated
      title: EquivalentNotch
      type: object
    Error:
      type: object
      properties:
        detail:
          type: string
        errors:
          type: object
          additionalProperties: {}
        problems:
          type: array
          items:
            $ref: '#/components/schemas/Problem'
      required:
      - detail
    ExceedanceAnalysis:
      description: Bounds the chance of a flaw above the critical size, from the measured
        sizes of the flaws found in production.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: exceedance
            default: exceedance
          parameters:
            $ref: '#/components/schemas/ExceedanceParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/ExceedanceResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    ExceedanceParameters:
      properties:
        part:
          description: Parts. Without any, all of them.
          items:
            type: string
          maxItems: 500
          type: array
          x-only-with: data
          x-prominent: true
        feature_type:
          description: Feature types. Those whose inspection would be dropped.
          items:
            type: string
          maxItems: 500
          type: array
          x-only-with: data
          x-prominent: true
        method:
          description: NDE methods. The one that would be dropped.
          items:
            type: string
          maxItems: 500
          type: array
          x-only-with: data
          x-prominent: true
        since:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: From. The day from which the process was under control.
          x-only-with: data
          x-prominent: true
        until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          description: To. This day is included.
          x-only-with: data
          x-prominent: true
        product_form:
          anyOf:
          - enum:
            - wrought
            - weld
            - casting
            - forging
            - additive
            type: string
          - type: 'null'
          description: Product form. The method holds only for wrought metal.
          x-prominent: true
        matrix:
          description: 'Risk matrix. Sets the likelihood levels. Default: "crewed".'
          enum:
          - crewed
          - uncrewed
          - own
          type: string
          x-labels:
            crewed: NESC, crewed missions
            own: own limits
            uncrewed: NESC, uncrewed missions
          x-prominent: true
        features_per_part:
          anyOf:
          - maximum: 1000000000000
            minimum: 1
            type: integer
          - type: 'null'
          description: Features on a part. Those that would go uninspected. With records,
            the default is the most on one serial number.
          x-prominent: true
        features_per_vehicle:
          anyOf:
          - maximum: 1000000000000
            minimum: 1
            type: integer
          - type: 'null'
          description: Features on a vehicle. Over all its parts.
          x-prominent: true
        likelihood_limits:
          description: Own likelihood limits. The four probabilities at which levels
            2 to 5 begin, as fractions.
          items:
            type: number
          type: array
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        count_disposition:
          description: 'Dispositions that count. DISPOSITION=REASON: every such case
            is a rejection.'
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        clear_disposition:
          description: 'Dispositions that clear. DISPOSITION=REASON: no such case
            is a rejection.'
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        count_case:
          description: Cases that count. PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        clear_case:
          description: Cases that are cleared. PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        process_change:
          description: 'Process changes. DATE=WHAT CHANGED: the history restarts on
            that day.'
          items:
            type: string
          maxItems: 500
          type: array
          x-in-form: false
          x-only-with: data
        detectable_size:
          description: Detectable flaw size. The size from which the inspection finds
            flaws, such as its a90/95.
          exclusiveMinimum: 0
          type: number
          x-prominent: true
          x-unit: size
        critical_size:
          description: Critical flaw size. The largest initial flaw that the part
            survives (CIFS).
          exclusiveMinimum: 0
          type: number
          x-prominent: true
          x-unit: size
        inspections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          description: Inspections. Features inspected, where only the rejections
            are listed.
          x-only-with: counts
          x-prominent: true
        sizes:
          description: Flaw sizes. One for every rejection.
          items:
            exclusiveMinimum: 0
            type: number
            x-unit: size
          maxItems: 10000
          type: array
          x-only-with: counts
          x-prominent: true
        size_step:
          anyOf:
          - minimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Step of the sizes. What the sizes were rounded to, or 0 if
            they are exact. By default the sizes show it.
      required:
      - detectable_size
      - critical_size
      title: ExceedanceParameters
      type: object
    ExceedanceResults:
      description: The chance that an uninspected feature holds a flaw above the critical
        size.
      properties:
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            - ok
            - investigate
            - stop
            type: string
          - type: 'null'
          description: 'It is `inconclusive` where a finding blocks, and otherwise
            None: a descope neither passes nor fails.'
        probability:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated chance of a critical flaw. It is None without
            a fit, or where its tail ends sooner.
        probability_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on it. It is None without a fit,
            or where no likely tail reaches so far.
        nines:
          anyOf:
          - type: number
          - type: 'null'
          description: 'That bound as nines of reliability: 3 is a chance of 0.001.
            It is None where the bound is.'
        likelihood:
          anyOf:
          - type: integer
          - type: 'null'
          description: The level of that bound on the risk matrix, from 1 to 5. It
            is None where the bound is.
        per_part:
          anyOf:
          - $ref: '#/components/schemas/HardwareRisk'
          - type: 'null'
          description: The risk of a whole part. It is None without a bound, or where
            its features are not known.
        per_vehicle:
          anyOf:
          - $ref: '#/components/schemas/HardwareRisk'
          - type: 'null'
          description: The risk of a whole vehicle. It is None without a bound, or
            without `features_per_vehicle`.
        scale:
          anyOf:
          - type: number
          - type: 'null'
          description: The scale of the generalized Pareto distribution, in the unit
            of size. It is None without a fit.
        shape:
          anyOf:
          - type: number
          - type: 'null'
          description: The shape of that distribution. A larger one is a longer tail.
            It is None without a fit.
        size_step:
          anyOf:
          - type: number
          - type: 'null'
          description: The step to which the sizes were rounded, as stated or found.
            It is None where they count as exact.
        fit_threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: 'The size above which the tail is fitted: the detectable size,
            or the next edge of a rounded size.'
        inspections:
          description: The features that were inspected, each counted once.
          type: integer
        rejections:
          description: The features that count as rejected.
          type: integer
        exceedances:
          description: The flaws above the threshold of the fit, with the rejections
            that have no size.
          type: integer
        unsized:
          description: The rejections that have no size.
          type: integer
        above_critical:
          description: The flaws that were measured above the critical size.
          type: integer
        rate_upper:
          description: The binomial upper bound on the chance of any detectable flaw.
          type: number
        counted_upper:
          description: The binomial upper bound on the chance of a flaw that may be
            critical, or has no size.
          type: number
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of the flaw sizes. It is None where the data gives
            none.
        funnel:
          anyOf:
          - $ref: '#/components/schemas/RecordFunnel'
          - type: 'null'
          description: How the rows became the counts. It is None where the sizes
            were typed in.
        rejected_cases:
          anyOf:
          - items:
              $ref: '#/components/schemas/ProductionCase'
            type: array
          - type: 'null'
          description: The first 20,000 cases that count as rejections. It is None
            where the sizes were typed in.
        conflicting_cases:
          anyOf:
          - items:
              $ref: '#/components/schemas/ProductionCase'
            type: array
          - type: 'null'
          description: The first 2,000 cases whose records disagree. It is None where
            the sizes were typed in.
        records_digest:
          anyOf:
          - type: string
          - type: 'null'
          description: The SHA-256 digest of the records, whatever their order. It
            is None where the sizes were typed in.
      required:
      - verdict
      - probability
      - probability_upper
      - nines
      - likelihood
      - per_part
      - per_vehicle
      - scale
      - shape
      - inspections
      - rejections
      - exceedances
      - unsized
      - above_critical
      - rate_upper
      - counted_upper
      - size_unit
      - funnel
      - rejected_cases
      - conflicting_cases
      - records_digest
      title: ExceedanceResults
      type: object
    Experiment:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          maxLength: 160
        specimen_set:
          type: integer
        procedure:
          type:
          - integer
          - 'null'
        study:
          type:
          - integer
          - 'null'
          description: 'Default: the study of its set, or else a new one.'
        parameters:
          $ref: '#/components/schemas/MatrixParameters'
        confounded:
          readOnly: true
          description: Effects that cannot be told apart.
        findings:
          readOnly: true
        runs:
          type: array
          items:
            $ref: '#/components/schemas/Run'
          readOnly: true
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - confounded
      - created_at
      - created_by
      - findings
      - id
      - name
      - parameters
      - program
      - runs
      - specimen_set
    ExperimentRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 160
        specimen_set:
          type: integer
        procedure:
          type:
          - integer
          - 'null'
        study:
          type:
          - integer
          - 'null'
          description: 'Default: the study of its set, or else a new one.'
        parameters:
          $ref: '#/components/schemas/MatrixParameters'
      required:
      - name
      - parameters
      - program
      - specimen_set
    FactorialAnalysis:
      description: Finds which factors of a designed experiment, such as inspector
        or probe, move a50 and σ.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: factorial
            default: factorial
          parameters:
            $ref: '#/components/schemas/FactorialParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/FactorialResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    FactorialJointTest:
      description: Wilks' test of an effect on a50 and sigma together. All is None
        where it cannot be made.
      properties:
        wilks_lambda:
          anyOf:
          - type: number
          - type: 'null'
          description: Wilks' lambda. The smaller it is, the more the source explains.
        f:
          anyOf:
          - type: number
          - type: 'null'
          description: Its F statistic.
        p:
          anyOf:
          - type: number
          - type: 'null'
          description: Its p-value.
      required:
      - wilks_lambda
      - f
      - p
      title: FactorialJointTest
      type: object
    FactorialMean:
      description: The mean of a curve parameter at one level of a factor.
      properties:
        mean:
          description: The mean, adjusted for the other factors.
          type: number
        group:
          anyOf:
          - type: string
          - type: 'null'
          description: Letters that it shares with the levels from which it does not
            differ. It is None without a test.
      required:
      - mean
      - group
      title: FactorialMean
      type: object
    FactorialParameters:
      description: What a factorial analysis can be asked.
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. Signals need one.
          x-only-with: data
          x-prominent: true
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          description: Curve. Without one, signal response where there are signals.
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-only-with: data
        size_transform:
          description: 'Size transform. The scale of flaw size on which each curve
            is fitted. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        signal_transform:
          description: 'Signal transform. For signal response. Decibels take none
            by default. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        link:
          description: 'Link. For hit/miss. Default: "logit".'
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          type: string
          x-only-with: data
        fitted:
          anyOf:
          - maxLength: 100000
            type: string
          - type: 'null'
          description: 'Fitted parameters. Paste a table with a row for each run:
            a column for each factor, then a50 (or mu) and sigma.'
          x-lines: 10
          x-only-with: counts
          x-prominent: true
        interactions:
          description: 'Test interactions. Of each two factors. They need a run at
            every pair of levels. Default: false.'
          type: boolean
          x-prominent: true
        significance:
          description: 'Significance. The p below which a difference counts. Default:
            0.05.'
          maximum: 0.2
          minimum: 0.001
          type: number
      title: FactorialParameters
      type: object
    FactorialResults:
      description: Which factors of an experiment move the POD curve. A source is
        a factor, or two as "probe × lot".
      properties:
        verdict:
          description: Always None, because a factorial analysis neither passes nor
            fails.
          type: 'null'
        anova:
          additionalProperties:
            additionalProperties:
              $ref: '#/components/schemas/AnovaEffect'
            type: object
          description: The analysis of variance, by curve parameter and then by source.
          propertyNames:
            enum:
            - a50
            - mu
            - sigma
          type: object
        error_df:
          description: The degrees of freedom that are left for the error.
          type: integer
        error_variance:
          additionalProperties:
            anyOf:
            - type: number
            - type: 'null'
          description: The variance of the error, by curve parameter. It is None where
            the runs leave no scatter.
          propertyNames:
            enum:
            - a50
            - mu
            - sigma
          type: object
        manova:
          additionalProperties:
            $ref: '#/components/schemas/FactorialJointTest'
          description: The test of a50 and sigma together, by source.
          type: object
        means:
          additionalProperties:
            additionalProperties:
              additionalProperties:
                $ref: '#/components/schemas/FactorialMean'
              type: object
            type: object
          description: The means, by curve parameter, then by factor and then by level.
          propertyNames:
            enum:
            - a50
            - mu
            - sigma
          type: object
        components:
          additionalProperties:
            additionalProperties:
              anyOf:
              - type: number
              - type: 'null'
            type: object
          description: The components of variance, by curve parameter and then by
            source. They are None where the error is.
          propertyNames:
            enum:
            - a50
            - mu
            - sigma
          type: object
        runs:
          description: The runs that were analysed.
          items:
            $ref: '#/components/schemas/FactorialRun'
          type: array
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw sizes. It is None where the data names none.
      required:
      - verdict
      - anova
      - error_df
      - error_variance
      - manova
      - means
      - components
      - runs
      - size_unit
      title: FactorialResults
      type: object
    FactorialRun:
      description: One run of the experiment, with its curve.
      properties:
        levels:
          additionalProperties:
            type: string
          description: The level of each factor, by the factor's name.
          type: object
        a50:
          description: The size that is found half of the time, in the size unit.
          type: number
        mu:
          description: The location of the curve, on the transformed scale of size.
          type: number
        sigma:
          description: The width of the curve, on the transformed scale of size.
          type: number
      required:
      - levels
      - a50
      - mu
      - sigma
      title: FactorialRun
      type: object
    Failure:
      type: object
      properties:
        kind:
          type: string
        id:
          type: integer
        program:
          type: string
        at:
          type: string
          format: date-time
        error:
          type:
          - string
          - 'null'
      required:
      - at
      - error
      - id
      - kind
      - program
    Finding:
      type: object
      properties:
        code:
          type: string
        severity:
          enum:
          - blocker
          - warning
          - info
          type: string
          description: |-
            * `blocker` - blocker
            * `warning` - warning
            * `info` - info
          x-spec-enum-id: 89eaa3468c08a8fe
        message:
          type: string
      required:
      - code
      - message
      - severity
    FollowUpRequest:
      type: object
      properties:
        name:
          type: string
          default: ''
          maxLength: 200
        parameters:
          type: object
          additionalProperties: {}
          description: Only those to change. The method checks them.
        method:
          enum:
          - compare
          - coverage
          - plan
          - sampling
          type: string
          description: |-
            * `compare` - compare
            * `coverage` - coverage
            * `plan` - plan
            * `sampling` - sampling
          x-spec-enum-id: 57dd87f8ce5766a0
      required:
      - method
    Found:
      type: object
      properties:
        kind:
          enum:
          - procedure
          - part
          - zone
          - inspector
          - review
          - analysis
          - specimen set
          - specimen
          - inspection
          - experiment
          - production history
          - import
          - study
          type: string
          description: |-
            * `procedure` - procedure
            * `part` - part
            * `zone` - zone
            * `inspector` - inspector
            * `review` - review
            * `analysis` - analysis
            * `specimen set` - specimen set
            * `specimen` - specimen
            * `inspection` - inspection
            * `experiment` - experiment
            * `production history` - production history
            * `import` - import
            * `study` - study
          x-spec-enum-id: 2ecc0fc2a2413850
        id:
          type: integer
        name:
          type: string
        program:
          type: string
        about:
          type: string
        page:
          type: string
          description: Where a browser shows it.
      required:
      - about
      - id
      - kind
      - name
      - page
      - program
    HardwareRisk:
      description: The risk that any one of the uninspected features of a part, or
        of a vehicle, holds a flaw.
      properties:
        features:
          description: The number of features that would go uninspected.
          type: integer
        probability_upper:
          description: The upper confidence bound on the chance that at least one
            of them holds a flaw.
          type: number
        nines:
          description: 'That bound as nines of reliability: 3 is a chance of 0.001.'
          type: number
        likelihood:
          description: The level of that bound on the risk matrix, from 1 (least likely)
            to 5.
          type: integer
      required:
      - features
      - probability_upper
      - nines
      - likelihood
      title: HardwareRisk
      type: object
    History:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          maxLength: 160
        description:
          type: string
          maxLength: 5000
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          x-spec-enum-id: 0edf9945877a4591
          description: |-
            Of flaw sizes, where the records have any.

            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        study:
          type:
          - integer
          - 'null'
          description: 'Default: a new one.'
        records:
          type: integer
          readOnly: true
          description: Those of imports that stand.
        revision:
          type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - name
      - program
      - records
      - revision
    HistoryRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 160
        description:
          type: string
          maxLength: 5000
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          x-spec-enum-id: 0edf9945877a4591
          description: |-
            Of flaw sizes, where the records have any.

            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        study:
          type:
          - integer
          - 'null'
          description: 'Default: a new one.'
      required:
      - name
      - program
    HitMissAnalysis:
      description: Fits a POD curve to hits and misses on sixty or more flaws of many
        sizes, and gives a90/95.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: hitmiss
            default: hitmiss
          parameters:
            $ref: '#/components/schemas/HitMissParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/HitMissResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    HitMissBin:
      description: The hits among a group of flaws of similar size.
      properties:
        smallest:
          description: The size of its smallest flaw, in the size unit.
          type: number
        largest:
          description: The size of its largest flaw, in the size unit.
          type: number
        size:
          description: The median size, in the size unit.
          type: number
        readings:
          description: The number of readings of its flaws.
          type: integer
        hits:
          description: How many of those readings are hits.
          type: integer
        lower:
          description: The lower end of the exact 90% interval of the share of hits.
          type: number
        upper:
          description: The upper end of that interval.
          type: number
      required:
      - smallest
      - largest
      - size
      - readings
      - hits
      - lower
      - upper
      title: HitMissBin
      type: object
    HitMissParameters:
      description: What a hit/miss analysis can be asked.
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        size_transform:
          description: 'Size transform. The report compares log and linear size. Default:
            "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        seed:
          description: 'Seed. The same seed gives the same result. Default: 0.'
          maximum: 1000000000000
          minimum: 0
          type: integer
        exclude:
          additionalProperties:
            type: string
          description: Excluded readings. Each is a site, or "SITE @ INSPECTION",
            with the reason for leaving it out. The report lists them.
          maxProperties: 200
          type: object
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: 'Required flaw size. With it there is a verdict: a90/95 must
            be no larger.'
          x-prominent: true
        repeats:
          description: 'Repeated inspections. How several inspections of the same
            flaws are combined. Default: "mh1823a".'
          enum:
          - mh1823a
          - components
          type: string
          x-labels:
            components: variance components
            mh1823a: pooled (MIL-HDBK-1823A)
        replicates:
          description: 'Simulated studies. For the calibrated bound. Default: 1999.'
          maximum: 100000
          minimum: 199
          type: integer
        predictor:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Predictor. A column that changes the POD, such as the material
            or the lift-off. Each of its levels gets a curve, and the result is the
            worst.
          x-names: predictors
        predictor_kind:
          anyOf:
          - enum:
            - levels
            - number
            type: string
          - type: 'null'
          description: The predictor holds. Without this, a column of numbers is a
            number, unless it numbers things such as lots or inspectors. Choose levels
            if they are only names.
          x-labels:
            number: a number
        predictor_values:
          description: Values of the predictor. Where a number is evaluated. Without
            any, at the ends and the middle of its range.
          items:
            type: number
          maxItems: 12
          type: array
        degree:
          anyOf:
          - maximum: 2
            minimum: 1
            type: integer
          - type: 'null'
          description: Degree. 2 adds the square of the transformed size, for a response
            that bends. Without one, 1.
        link:
          description: 'Link. The shape of the curve. The report compares the four.
            Default: "logit".'
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          type: string
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: 'Decision threshold. Only for signals: one above it is a hit.'
          x-prominent: true
        bound:
          description: 'Confidence bound. The one for the headline. The others are
            shown beside it. Default: "mh1823a".'
          enum:
          - mh1823a
          - wald
          - wald-curve
          - likelihood
          - band
          - calibrated
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            robust: robust
            wald: Wald, on the size
            wald-curve: Wald, on the curve
        floor:
          anyOf:
          - maximum: 0.5
            minimum: 0
            type: number
          - type: 'null'
          description: False-call floor. The known chance of a false call, as a fraction.
            It is taken out of the hits.
        ceiling:
          anyOf:
          - maximum: 1
            minimum: 0.5
            type: number
          - type: 'null'
          description: POD ceiling. The known POD of the largest flaws, as a fraction.
        estimate_floor:
          description: 'Estimate a false-call floor. From the unflawed sites and the
            smallest flaws together. Default: false.'
          type: boolean
        estimate_ceiling:
          description: 'Estimate a POD ceiling. For an inspection that misses some
            flaws of any size. Default: false.'
          type: boolean
        penalty:
          description: 'Penalty. Gives a curve where hits and misses do not overlap.
            The result is labelled. Default: "none".'
          enum:
          - none
          - firth
          - prior
          type: string
          x-labels:
            firth: Firth's
            prior: a stated prior
          x-prominent: true
        prior_a50:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: 'Prior a50. For a stated prior: a50 of similar inspections.'
        prior_a90:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: 'Prior a90. For a stated prior: a90 of similar inspections.'
        prior_factor:
          anyOf:
          - maximum: 100
            minimum: 1.5
            type: number
          - type: 'null'
          description: Prior uncertainty. You are 95% sure of a50, and of the curve's
            width, to within this factor. Without one, 3.
      title: HitMissParameters
      type: object
    HitMissResults:
      description: What a hit/miss curve shows. The curve is link(POD) = intercept
        + slope × transformed size.
      properties:
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            - ok
            - investigate
            - stop
            type: string
          - type: 'null'
          description: Whether the bound meets the required size. It is None where
            none was required and nothing blocks.
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure is only "not_shown", or the inspection is
            shown "inadequate". Else it is None.
        more_flaws:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more flaws would show the required size. It
            is None if it is shown, or none would.
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found half of the time, in the size unit.
            It is None without a curve.
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found 90% of the time, in the size unit. It
            is None without a curve.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90, in the size unit. It
            is None where the data gives none.
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found with the required POD, in the size unit.
            It is None without a curve.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on a_pod at the chosen confidence. It is None
            where the data gives none.
        supported_size:
          anyOf:
          - type: number
          - type: 'null'
          description: 'The smallest size that a review may claim: a_pod_upper, or
            a larger bound that must confirm it.'
        bounds:
          additionalProperties:
            anyOf:
            - type: number
            - type: 'null'
          description: The bound on a_pod by each definition. One is None where the
            data gives none.
          propertyNames:
            enum:
            - mh1823a
            - wald
            - wald-curve
            - likelihood
            - band
            - calibrated
            - robust
          type: object
        calibration:
          anyOf:
          - $ref: '#/components/schemas/CurveCalibration'
          - type: 'null'
          description: How the calibrated bound was found. It is None where there
            is no such bound.
        extrapolated:
          description: The names of the sizes that lie beyond the flaws tested, such
            as "a50" or "bounds/wald".
          items:
            type: string
          type: array
        by_pod:
          description: The size and its bound at several PODs, the lowest first.
          items:
            $ref: '#/components/schemas/CurveSizesAtPod'
          type: array
        mu:
          anyOf:
          - type: number
          - type: 'null'
          description: The location of the curve, on the transformed scale of size.
            It is None without a straight line.
        sigma:
          anyOf:
          - type: number
          - type: 'null'
          description: The width of the curve, on the transformed scale of size. It
            is None without a straight line.
        covariance:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - maxItems: 2
              minItems: 2
              prefixItems:
              - type: number
              - type: number
              type: array
            - maxItems: 2
              minItems: 2
              prefixItems:
              - type: number
              - type: number
              type: array
            type: array
          - type: 'null'
          description: The covariance matrix of mu and sigma. It is None without a
            straight line.
        models:
          description: The models that were compared, the best fit first.
          items:
            $ref: '#/components/schemas/ComparedCurveModel'
          type: array
        recommended:
          anyOf:
          - $ref: '#/components/schemas/CurveModelChoice'
          - type: 'null'
          description: The chosen model, unless another fits clearly better. It is
            None where no model fits.
        inspections:
          additionalProperties:
            $ref: '#/components/schemas/CurveSizes'
          description: The sizes from each inspection alone, by its name. It is empty
            for a single inspection.
          type: object
        excluded:
          description: The readings that the user left out.
          items:
            $ref: '#/components/schemas/CurveExclusion'
          type: array
        with_excluded:
          anyOf:
          - $ref: '#/components/schemas/CurveSizes'
          - type: 'null'
          description: The sizes with the excluded readings put back. It is None where
            none was excluded.
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: The decision threshold, as given or as found, in the signal
            unit. It is None without one.
        n_flaws:
          description: The number of flaws that were fitted.
          type: integer
        n_readings:
          description: The number of readings of those flaws.
          type: integer
        n_noise:
          description: The number of unflawed sites that were read.
          type: integer
        readings_per_flaw:
          description: How many readings count as one flaw.
          type: number
        sizes_tested:
          description: The smallest and the largest flaw that were fitted, in the
            size unit.
          maxItems: 2
          minItems: 2
          prefixItems:
          - type: number
          - type: number
          type: array
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw sizes. It is None where the data names none.
        signal_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of signals. It is None where the data names none.
        predictor:
          anyOf:
          - $ref: '#/components/schemas/CurvePredictor'
          - type: 'null'
          description: The predictor. The key is absent unless a predictor or a degree
            of 2 was chosen.
        levels:
          additionalProperties:
            $ref: '#/components/schemas/CurveLevel'
          description: The curve of each level, or at each value of a number, by its
            name. It is empty without a predictor.
          type: object
        square:
          anyOf:
          - type: number
          - type: 'null'
          description: The coefficient of the square of the transformed size. It is
            None for a straight line.
        square_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of that coefficient. It is None where the
            coefficient is.
        square_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p-value of the squares, by the likelihood ratio. It is
            None for a straight line.
        intercept:
          anyOf:
          - type: number
          - type: 'null'
          description: The intercept of the curve. It is None where the likelihood
            has no maximum.
        intercept_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of the intercept. It is None where the intercept
            is.
        slope:
          anyOf:
          - type: number
          - type: 'null'
          description: The slope of the curve. It is None where the likelihood has
            no maximum.
        slope_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of the slope. It is None where the slope
            is.
        floor:
          anyOf:
          - type: number
          - type: 'null'
          description: The chance of a false call, as stated or estimated. It is None
            where the curve has no floor.
        floor_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of the floor. It is None unless the floor
            was estimated within its range.
        ceiling:
          anyOf:
          - type: number
          - type: 'null'
          description: The POD of the largest flaws, as stated or estimated. It is
            None where the curve has no ceiling.
        ceiling_se:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard error of the ceiling. It is None unless the ceiling
            was estimated within its range.
        curve_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: Sigma times the standard deviation of the link's distribution.
            It is None without a curve.
        slope_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The two-sided p-value of the slope, by the likelihood ratio.
            It is None where the fit failed.
        penalty:
          description: The penalty that was added to the likelihood.
          enum:
          - none
          - firth
          - prior
          type: string
        hits:
          description: The number of readings of flaws that are hits.
          type: integer
        repeat_divisor:
          description: The number by which the log-likelihood was divided, for repeated
            inspections.
          type: number
        false_calls:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of calls at unflawed sites. It is None where there
            are none to count.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The share of readings at unflawed sites that are calls. It
            is None where false_calls is.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The exact upper confidence bound on that share. It is None
            where false_calls is.
        bins:
          description: The hits in groups of flaws, the smallest flaws first.
          items:
            $ref: '#/components/schemas/HitMissBin'
          type: array
      required:
      - verdict
      - a50
      - a90
      - a90_95
      - a_pod
      - a_pod_upper
      - bounds
      - calibration
      - extrapolated
      - by_pod
      - mu
      - sigma
      - covariance
      - models
      - recommended
      - inspections
      - excluded
      - with_excluded
      - threshold
      - n_flaws
      - n_readings
      - n_noise
      - readings_per_flaw
      - sizes_tested
      - size_unit
      - signal_unit
      - intercept
      - intercept_se
      - slope
      - slope_se
      - floor
      - floor_se
      - ceiling
      - ceiling_se
      - curve_sd
      - slope_p
      - penalty
      - hits
      - repeat_divisor
      - false_calls
      - pof
      - pof_upper
      - bins
      title: HitMissResults
      type: object
    Impact:
      type: object
      properties:
        step:
          enum:
          - revoke
          - approve
          - null
          type:
          - string
          - 'null'
          x-spec-enum-id: 9a389f5eb4ada206
          description: |-
            revoke for an approval, approve for a submitted review, and null for any other.

            * `revoke` - revoke
            * `approve` - approve
        zones:
          type: array
          items:
            $ref: '#/components/schemas/ZoneAtRisk'
          description: Those that have cover now, and would have none.
      required:
      - step
      - zones
    Import:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        filename:
          type: string
          maxLength: 255
        sha256:
          type: string
          maxLength: 64
        specimen_set:
          type:
          - integer
          - 'null'
        inspections:
          type: array
          items:
            type: integer
          readOnly: true
        study:
          type:
          - integer
          - 'null'
          description: That of its inspections or, if it has none, of its set.
        notes:
          type: array
          items:
            type: string
          description: What was left out or assumed.
        doubts:
          type: array
          items:
            type: string
          description: What may have been misread.
        settings: {}
        duplicate_of:
          type:
          - integer
          - 'null'
          description: An earlier import of the very same file.
        reader_version:
          type:
          - integer
          - 'null'
          readOnly: true
          description: Of the reader that imported it. Null for the first release.
        flagged:
          type: boolean
          readOnly: true
          description: Today's reader does not read the file as it was stored.
        replaces:
          type:
          - integer
          - 'null'
          readOnly: true
          description: The flagged import of the same file, whose place this one takes.
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        imported_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - created_by
      - doubts
      - duplicate_of
      - filename
      - flagged
      - id
      - inspections
      - notes
      - program
      - reader_version
      - replaces
      - sha256
    ImportAgainRequest:
      type: object
      properties:
        options:
          type: object
          additionalProperties: {}
          description: Options of an import, beside the earlier answers. A null takes
            one back.
        new_set:
          type: boolean
          default: false
          description: Store the readings in a new specimen set, even if the old one
            fits.
    Inbox:
      type: object
      properties:
        id:
          type: integer
        program:
          type: string
        title:
          type: string
        state:
          type: string
        concurred:
          type: integer
        quorum:
          type: integer
        waits_for:
          type: array
          items:
            type: string
          readOnly: true
        unsigned:
          type: array
          items:
            type: string
          readOnly: true
          description: Board members who have not signed.
      required:
      - concurred
      - id
      - program
      - quorum
      - state
      - title
      - unsigned
      - waits_for
    Inspection:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        specimen_set:
          type: integer
        name:
          type: string
          description: Tells this pass from others over the same set.
          maxLength: 200
        inspector:
          type:
          - integer
          - 'null'
        procedure:
          type:
          - integer
          - 'null'
        date:
          type:
          - string
          - 'null'
          format: date
        factors:
          type: object
          additionalProperties:
            type: string
          description: 'Such as {"probe": "A"}.'
        signal_unit:
          type: string
          description: Needed only where the procedure has none.
          maxLength: 30
        withdrawn:
          type: boolean
          description: For a mistaken import or run. It stays on record, but cannot
            be analysed.
        study:
          type:
          - integer
          - 'null'
          description: 'Default: the study of its set, or else a new one. Null for
            an inspector.'
        revision:
          type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - name
      - program
      - revision
      - specimen_set
    InspectionRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        specimen_set:
          type: integer
        name:
          type: string
          minLength: 1
          description: Tells this pass from others over the same set.
          maxLength: 200
        inspector:
          type:
          - integer
          - 'null'
        procedure:
          type:
          - integer
          - 'null'
        date:
          type:
          - string
          - 'null'
          format: date
        factors:
          type: object
          additionalProperties:
            type: string
          description: 'Such as {"probe": "A"}.'
        signal_unit:
          type: string
          description: Needed only where the procedure has none.
          maxLength: 30
        withdrawn:
          type: boolean
          description: For a mistaken import or run. It stays on record, but cannot
            be analysed.
        study:
          type:
          - integer
          - 'null'
          description: 'Default: the study of its set, or else a new one. Null for
            an inspector.'
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
      required:
      - name
      - program
      - specimen_set
    Inspector:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        code:
          type: string
          description: How files and reports name this inspector.
          maxLength: 80
        method:
          enum:
          - ET
          - UT
          - PT
          - MT
          - RT
          - other
          - ''
          type: string
          description: |-
            * `ET` - Eddy current (ET)
            * `UT` - Ultrasonic (UT)
            * `PT` - Penetrant (PT)
            * `MT` - Magnetic particle (MT)
            * `RT` - Radiographic (RT)
            * `other` - Other
          x-spec-enum-id: cc30343e6812cea0
        certification_level:
          enum:
          - 1
          - 2
          - 3
          - null
          type:
          - integer
          - 'null'
          description: |-
            * `1` - Level 1
            * `2` - Level 2
            * `3` - Level 3
          x-spec-enum-id: 0db359372502d223
          minimum: 0
          maximum: 32767
        certification_expires:
          type:
          - string
          - 'null'
          format: date
        user:
          type:
          - string
          - 'null'
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - code
      - created_at
      - id
      - program
    InspectorRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        code:
          type: string
          minLength: 1
          description: How files and reports name this inspector.
          maxLength: 80
        method:
          enum:
          - ET
          - UT
          - PT
          - MT
          - RT
          - other
          - ''
          type: string
          description: |-
            * `ET` - Eddy current (ET)
            * `UT` - Ultrasonic (UT)
            * `PT` - Penetrant (PT)
            * `MT` - Magnetic particle (MT)
            * `RT` - Radiographic (RT)
            * `other` - Other
          x-spec-enum-id: cc30343e6812cea0
        certification_level:
          enum:
          - 1
          - 2
          - 3
          - null
          type:
          - integer
          - 'null'
          description: |-
            * `1` - Level 1
            * `2` - Level 2
            * `3` - Level 3
          x-spec-enum-id: 0db359372502d223
          minimum: 0
          maximum: 32767
        certification_expires:
          type:
          - string
          - 'null'
          format: date
        user:
          type:
          - string
          - 'null'
          minLength: 1
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
      required:
      - code
      - program
    InspectorsRow:
      description: What to expect of a study in which so many inspectors each read
        so many flaws.
      properties:
        inspectors:
          description: The number of inspectors.
          type: integer
        flaws:
          description: The number of flaws.
          type: integer
        chance:
          description: The chance that the population's bound meets the required size,
            as a fraction.
          type: number
      required:
      - inspectors
      - flaws
      - chance
      title: InspectorsRow
      type: object
    LoadPartsRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        file:
          type: string
          format: binary
        reason:
          type: string
          writeOnly: true
          description: Why. Required where the file changes what is stored.
          maxLength: 5000
        dry_run:
          type: boolean
          default: false
          description: Answer with what would be loaded, and store nothing.
        size_unit:
          type: string
          minLength: 1
          description: 'Needed only where the file does not give it. One of: in, mil,
            mm, µm, %TW, in², mil², mm², µm².'
        thickness_unit:
          type: string
          minLength: 1
          description: 'Needed only where the file does not give it. One of: in, mil,
            mm, µm, %TW, in², mil², mm², µm².'
        decimal:
          type: string
          minLength: 1
          description: 'Needed only where numbers such as 1,250 leave it open. One
            of: point, comma.'
        encoding:
          type: string
          minLength: 1
          description: 'Needed only where a file is neither Unicode nor Windows-1252.
            One of: utf-8, cp1252, cp1250, cp1251, cp932, cp949, gb18030, mac-roman.'
        sheet:
          type: string
          minLength: 1
          description: Needed only where several sheets of a workbook hold a table.
        columns:
          type: string
          contentMediaType: application/json
          description: What a column holds, by its header. "ignore" leaves it out.
            A JSON object, as text.
        size_basis:
          type: string
          minLength: 1
          description: 'Needed only where the file does not say whether they are lengths
            or depths. One of: length, depth.'
        empty_part:
          type: string
          minLength: 1
          description: Needed only where a file gives each part number once, on its
            first row.
      required:
      - file
      - program
    LoadStep:
      type: object
      properties:
        row:
          type: integer
        kind:
          enum:
          - part
          - zone
          type: string
          description: |-
            * `part` - part
            * `zone` - zone
          x-spec-enum-id: 60de063efca798ff
        id:
          type:
          - integer
          - 'null'
          description: Null for a new record in a dry run.
        name:
          type: string
        action:
          enum:
          - add
          - change
          type: string
          description: |-
            * `add` - add
            * `change` - change
          x-spec-enum-id: 33121eaed83c850e
        changes:
          type: object
          additionalProperties: {}
          description: Each field's old and new value.
      required:
      - action
      - changes
      - id
      - kind
      - name
      - row
    LoadTableRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        file:
          type: string
          format: binary
        reason:
          type: string
          writeOnly: true
          description: Why. Required where the file changes what is stored.
          maxLength: 5000
        dry_run:
          type: boolean
          default: false
          description: Answer with what would be loaded, and store nothing.
        source:
          type: string
          minLength: 1
          description: The document that the table comes from.
          maxLength: 200
        revision:
          type: string
          minLength: 1
          maxLength: 20
        size_unit:
          type: string
          minLength: 1
          description: 'Needed only where the file does not give it. One of: in, mil,
            mm, µm, %TW, in², mil², mm², µm².'
        thickness_unit:
          type: string
          minLength: 1
          description: 'Needed only where the file does not give it. One of: in, mil,
            mm, µm, %TW, in², mil², mm², µm².'
        decimal:
          type: string
          minLength: 1
          description: 'Needed only where numbers such as 1,250 leave it open. One
            of: point, comma.'
        encoding:
          type: string
          minLength: 1
          description: 'Needed only where a file is neither Unicode nor Windows-1252.
            One of: utf-8, cp1252, cp1250, cp1251, cp932, cp949, gb18030, mac-roman.'
        sheet:
          type: string
          minLength: 1
          description: Needed only where several sheets of a workbook hold a table.
        columns:
          type: string
          contentMediaType: application/json
          description: What a column holds, by its header. "ignore" leaves it out.
            A JSON object, as text.
      required:
      - file
      - program
      - revision
      - source
    LoadedParts:
      type: object
      properties:
        parts_added:
          type: integer
        parts_changed:
          type: integer
        zones_added:
          type: integer
        zones_changed:
          type: integer
        zones_unchanged:
          type: integer
        notes:
          type: array
          items:
            type: string
          description: What was left out or assumed.
        steps:
          type: array
          items:
            $ref: '#/components/schemas/LoadStep'
      required:
      - notes
      - parts_added
      - parts_changed
      - steps
      - zones_added
      - zones_changed
      - zones_unchanged
    LoadedRow:
      type: object
      properties:
        id:
          type:
          - integer
          - 'null'
          description: Null in a dry run.
        program:
          type: string
          description: The program's short name.
        source:
          type: string
          description: The document that the table comes from.
          maxLength: 200
        revision:
          type: string
          maxLength: 20
        method:
          enum:
          - ET
          - UT
          - PT
          - MT
          - RT
          - other
          type: string
          description: |-
            * `ET` - Eddy current (ET)
            * `UT` - Ultrasonic (UT)
            * `PT` - Penetrant (PT)
            * `MT` - Magnetic particle (MT)
            * `RT` - Radiographic (RT)
            * `other` - Other
          x-spec-enum-id: cc30343e6812cea0
        flaw_type:
          type: string
          title: Kind of crack
          maxLength: 120
        geometry:
          type: string
          description: Empty if it holds for any.
          maxLength: 120
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        length:
          type:
          - number
          - 'null'
          format: double
        depth:
          type:
          - number
          - 'null'
          format: double
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
      required:
      - flaw_type
      - id
      - method
      - program
      - revision
      - size_unit
      - source
    LoadedTable:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: '#/components/schemas/LoadedRow'
        notes:
          type: array
          items:
            type: string
          description: What was left out or assumed.
      required:
      - notes
      - rows
    LspodAdvice:
      description: What would give a clear pass, if new readings have the mean and
        the scatter seen so far.
      properties:
        flaws_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of flaws in all; None if the POD limit is high enough,
            or if 1,000 would not do.
        noise_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of unflawed sites in all; None if the POF limit
            is low enough, or if 1,000 would not do.
        signal_factor:
          anyOf:
          - type: number
          - type: 'null'
          description: The factor by which the flaws' amplitudes must grow; None if
            they need not, or none would do.
        size_needed:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that gives that factor if signal is proportional to
            size; None without a factor or sizes.
        smallest_pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The smallest allowed POF that would pass, as a fraction; None
            if none up to 0.5 would.
      required:
      - flaws_needed
      - noise_needed
      - signal_factor
      - size_needed
      - smallest_pof
      title: LspodAdvice
      type: object
    LspodAnalysis:
      description: Shows whether signals from about ten flaws of one size, and forty
        unflawed sites, demonstrate 90/95 POD at 1/95 POF, and which decision thresholds
        do.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: lspod
            default: lspod
          parameters:
            $ref: '#/components/schemas/LspodParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/LspodResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    LspodEvaluation:
      description: The POD and the POF at one threshold. With several inspectors,
        each figure is the worst of theirs.
      properties:
        threshold:
          description: The threshold, in the unit of the signals.
          type: number
        pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated POD, as a fraction; None without a POD limit.
        pod_lower:
          anyOf:
          - type: number
          - type: 'null'
          description: The lower confidence bound on the POD, as a fraction; None
            without a POD limit.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated POF, as a fraction; None without a POF limit.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on the POF, as a fraction; None
            without a POF limit.
      required:
      - threshold
      - pod
      - pod_lower
      - pof
      - pof_upper
      title: LspodEvaluation
      type: object
    LspodLimits:
      description: A POD limit and a POF limit, what they rest on, and how they were
        judged.
      properties:
        verdict:
          description: Whether the required POD and the allowed POF are both shown;
            a blocker makes a pass inconclusive.
          enum:
          - pass
          - fail
          - inconclusive
          type: string
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure leaves the requirement not shown, or shows
            the inspection inadequate; else None.
        more_flaws_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more flaws would settle a failure; None if it
            needs none, or no number would do.
        more_unflawed_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more unflawed sites would settle a failure;
            None if it needs none, or none would do.
        pod_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The highest threshold that shows the required POD; None if
            flaw signals are censored or all alike.
        pof_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The lowest threshold that keeps to the allowed POF; None if
            noise is censored or all alike.
        long_tailed_pof_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The highest POF limit of a fit that the noise does not rule
            out; None unless it is a higher one.
        separation:
          anyOf:
          - type: number
          - type: 'null'
          description: The POD limit less the POF limit, in the unit of the signals;
            None if either is missing.
        pod_margin:
          anyOf:
          - type: number
          - type: 'null'
          description: The POD limit less the threshold, in the unit of the signals;
            None if either is missing.
        pof_margin:
          anyOf:
          - type: number
          - type: 'null'
          description: The threshold less the POF limit, in the unit of the signals;
            None if either is missing.
        choices:
          anyOf:
          - $ref: '#/components/schemas/ThresholdChoices'
          - type: 'null'
          description: The ends and the middle of the acceptable thresholds; None
            if no threshold is acceptable.
        n_flaws:
          description: The number of different flaws behind the POD limit.
          type: integer
        n_noise:
          description: The number of different unflawed sites behind the POF limit.
          type: integer
        k_flaw:
          anyOf:
          - type: number
          - type: 'null'
          description: The tolerance factor of the POD limit; None without that limit.
        flaw_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: The mean flaw signal, on the scale of the transform; None without
            a POD limit.
        flaw_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard deviation of the flaw signals, on the scale of
            the transform; None without a POD limit.
        k_noise:
          anyOf:
          - type: number
          - type: 'null'
          description: The tolerance factor of the POF limit; None without that limit.
        noise_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: The mean noise, on the scale of the transform; None without
            a POF limit.
        noise_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard deviation of the noise, on the scale of the transform;
            None without a POF limit.
        pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated POD at the threshold, as a fraction; None without
            a threshold or a POD limit.
        pod_lower:
          anyOf:
          - type: number
          - type: 'null'
          description: The lower confidence bound on that POD, as a fraction; None
            where the POD is.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated POF at the threshold, as a fraction; None without
            a threshold or a POF limit.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on that POF, as a fraction; None
            where the POF is.
        evaluated:
          description: The POD and the POF at each threshold of `evaluate_at`.
          items:
            $ref: '#/components/schemas/LspodEvaluation'
          type: array
      required:
      - verdict
      - pod_limit
      - pof_limit
      - separation
      - pod_margin
      - pof_margin
      - choices
      - n_flaws
      - n_noise
      - k_flaw
      - flaw_mean
      - flaw_sd
      - k_noise
      - noise_mean
      - noise_sd
      - pod
      - pod_lower
      - pof
      - pof_upper
      - evaluated
      title: LspodLimits
      type: object
    LspodParameters:
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. The signal at which a flaw is called. Without
            one, the acceptable range is found.
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Target flaw size. The size to be demonstrated. The flaws are
            checked against it.
          x-prominent: true
        flaw_transform:
          description: 'Flaw signal transform. Use log where the logarithms of the
            flaw signals are normal. Default: "none".'
          enum:
          - none
          - log
          type: string
          x-prominent: true
        noise_transform:
          description: 'Noise transform. Use log where noise has a long upper tail,
            as eddy current noise often has. Default: "none".'
          enum:
          - none
          - log
          type: string
          x-prominent: true
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        pof:
          description: 'Allowed POF. Probability of a false call, as a fraction. Default:
            0.01.'
          maximum: 0.5
          minimum: 1.0e-06
          type: number
        confidence:
          description: 'Confidence. One-sided, for both limits, as a fraction. Default:
            0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        flaw_gain_db:
          description: 'Extra gain on flaws (dB). Gain added for the flaw readings,
            which is taken out again. Attenuation is negative. Default: 0.0.'
          maximum: 200.0
          minimum: -200.0
          type: number
        noise_gain_db:
          description: 'Extra gain on noise (dB). Gain added for the noise readings,
            which is taken out again. Default: 0.0.'
          maximum: 200.0
          minimum: -200.0
          type: number
        group_by:
          description: 'Judge each. Choose inspection to compare probes or passes.
            Default: "inspector".'
          enum:
          - inspector
          - inspection
          type: string
        evaluate_at:
          description: Other thresholds. More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          type: array
      title: LspodParameters
      type: object
    LspodResults:
      description: An LS-POD demonstration. Of several inspectors, it has the lowest
        POD limit and highest POF limit.
      properties:
        verdict:
          description: Whether the required POD and the allowed POF are both shown;
            a blocker makes a pass inconclusive.
          enum:
          - pass
          - fail
          - inconclusive
          type: string
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure leaves the requirement not shown, or shows
            the inspection inadequate; else None.
        more_flaws_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more flaws would settle a failure; None if it
            needs none, or no number would do.
        more_unflawed_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more unflawed sites would settle a failure;
            None if it needs none, or none would do.
        pod_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The highest threshold that shows the required POD; None if
            flaw signals are censored or all alike.
        pof_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The lowest threshold that keeps to the allowed POF; None if
            noise is censored or all alike.
        long_tailed_pof_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The highest POF limit of a fit that the noise does not rule
            out; None unless it is a higher one.
        separation:
          anyOf:
          - type: number
          - type: 'null'
          description: The POD limit less the POF limit, in the unit of the signals;
            None if either is missing.
        pod_margin:
          anyOf:
          - type: number
          - type: 'null'
          description: The POD limit less the threshold, in the unit of the signals;
            None if either is missing.
        pof_margin:
          anyOf:
          - type: number
          - type: 'null'
          description: The threshold less the POF limit, in the unit of the signals;
            None if either is missing.
        choices:
          anyOf:
          - $ref: '#/components/schemas/ThresholdChoices'
          - type: 'null'
          description: The ends and the middle of the acceptable thresholds; None
            if no threshold is acceptable.
        n_flaws:
          description: The number of different flaws behind the POD limit.
          type: integer
        n_noise:
          description: The number of different unflawed sites behind the POF limit.
          type: integer
        k_flaw:
          anyOf:
          - type: number
          - type: 'null'
          description: The tolerance factor of the POD limit; None without that limit.
        flaw_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: The mean flaw signal, on the scale of the transform; None without
            a POD limit.
        flaw_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard deviation of the flaw signals, on the scale of
            the transform; None without a POD limit.
        k_noise:
          anyOf:
          - type: number
          - type: 'null'
          description: The tolerance factor of the POF limit; None without that limit.
        noise_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: The mean noise, on the scale of the transform; None without
            a POF limit.
        noise_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard deviation of the noise, on the scale of the transform;
            None without a POF limit.
        pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated POD at the threshold, as a fraction; None without
            a threshold or a POD limit.
        pod_lower:
          anyOf:
          - type: number
          - type: 'null'
          description: The lower confidence bound on that POD, as a fraction; None
            where the POD is.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated POF at the threshold, as a fraction; None without
            a threshold or a POF limit.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on that POF, as a fraction; None
            where the POF is.
        evaluated:
          description: The POD and the POF at each threshold of `evaluate_at`.
          items:
            $ref: '#/components/schemas/LspodEvaluation'
          type: array
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: The decision threshold that was judged, in the unit of the
            signals; None if none was given.
        flaw_size:
          anyOf:
          - type: number
          - type: 'null'
          description: The size demonstrated, which is the mean size of the flaws;
            None if they have no sizes.
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of the flaw sizes; None if the data states none.
        signal_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of the signals, limits and thresholds; None if the
            data states none.
        advice:
          anyOf:
          - $ref: '#/components/schemas/LspodAdvice'
          - type: 'null'
          description: What would help after a failure or a narrow pass; None after
            a clear pass or a blocker.
        inspectors:
          additionalProperties:
            $ref: '#/components/schemas/LspodLimits'
          description: The figures of each inspector or inspection that was judged,
            by name.
          type: object
      required:
      - verdict
      - pod_limit
      - pof_limit
      - separation
      - pod_margin
      - pof_margin
      - choices
      - n_flaws
      - n_noise
      - k_flaw
      - flaw_mean
      - flaw_sd
      - k_noise
      - noise_mean
      - noise_sd
      - pod
      - pod_lower
      - pof
      - pof_upper
      - evaluated
      - threshold
      - flaw_size
      - size_unit
      - signal_unit
      - advice
      - inspectors
      title: LspodResults
      type: object
    Mapping:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          maxLength: 120
        columns:
          type: object
          additionalProperties:
            type: string
          description: The field that each header holds.
        outcomes:
          type: object
          additionalProperties:
            type: string
          description: What each code means.
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - name
      - program
    MappingRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 120
        columns:
          type: object
          additionalProperties:
            type: string
            minLength: 1
          description: The field that each header holds.
        outcomes:
          type: object
          additionalProperties:
            type: string
            minLength: 1
          description: What each code means.
      required:
      - name
      - program
    MatrixAnalysis:
      description: Turns factors and their levels into the runs of an experiment,
        in a random order.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: matrix
            default: matrix
          parameters:
            $ref: '#/components/schemas/MatrixParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/MatrixResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    MatrixParameters:
      properties:
        factors:
          additionalProperties:
            items:
              maxLength: 60
              minLength: 1
              type: string
            maxItems: 30
            minItems: 1
            type: array
          description: 'Factors. Each with its levels, separated by commas: inspector,
            probe, position and the like.'
          maxProperties: 12
          minProperties: 1
          propertyNames:
            maxLength: 60
            minLength: 1
          type: object
          x-prominent: true
        design:
          description: 'Design. Which combinations of the levels are run. Default:
            "full".'
          enum:
          - full
          - fraction
          - sample
          type: string
          x-labels:
            fraction: two-level fraction
            full: full factorial
            sample: random sample
          x-prominent: true
        conditions:
          anyOf:
          - maximum: 200
            minimum: 1
            type: integer
          - type: 'null'
          description: 'Conditions. For a sample, or a fraction: 4, 8, 16 and so on.
            Without a number, a fraction is a half.'
          x-prominent: true
        replicates:
          description: 'Runs of each condition. Repeated runs show the error against
            which the factors are tested. Default: 1.'
          maximum: 20
          minimum: 1
          type: integer
          x-prominent: true
        seed:
          description: 'Seed. The same seed gives the same result. Default: 0.'
          maximum: 1000000000000
          minimum: 0
          type: integer
      required:
      - factors
      title: MatrixParameters
      type: object
    MatrixResults:
      description: The runs of a designed experiment, and the effects that it cannot
        tell apart.
      properties:
        verdict:
          description: Always None, because a test matrix neither passes nor fails.
          type: 'null'
        runs:
          description: The runs, in the order in which they are to be made.
          items:
            $ref: '#/components/schemas/MatrixRun'
          type: array
        conditions:
          description: The number of different combinations of levels among the runs.
          type: integer
        resolution:
          anyOf:
          - type: integer
          - type: 'null'
          description: The resolution of a two-level fraction. None for any other
            design.
        confounded:
          description: Each group of factors and two-factor interactions that a fraction
            cannot tell apart.
          items:
            items:
              type: string
            type: array
          type: array
      required:
      - verdict
      - runs
      - conditions
      - resolution
      - confounded
      title: MatrixResults
      type: object
    MatrixRun:
      description: One inspection of the whole specimen set.
      properties:
        number:
          description: The place of the run in the random order, from 1.
          type: integer
        condition:
          description: The number of its combination of levels in the full factorial,
            from 1.
          type: integer
        replicate:
          description: Which run of that condition it is, from 1.
          type: integer
        levels:
          additionalProperties:
            type: string
          description: The level of each factor, by the factor's name.
          type: object
      required:
      - number
      - condition
      - replicate
      - levels
      title: MatrixRun
      type: object
    Member:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
          readOnly: true
        username:
          type: string
          readOnly: true
        name:
          type: string
          readOnly: true
        roles:
          type: array
          items:
            enum:
            - viewer
            - inspector
            - engineer
            - board
            - authority
            - administrator
            type: string
            description: |-
              * `viewer` - Viewer
              * `inspector` - Inspector
              * `engineer` - Engineer
              * `board` - Board member
              * `authority` - Technical authority
              * `administrator` - Administrator
            x-spec-enum-id: 5e6b2af523fdb423
      required:
      - id
      - name
      - program
      - roles
      - username
    Method:
      type: object
      properties:
        name:
          type: string
        title:
          type: string
        summary:
          type: string
        source:
          enum:
          - readings
          - production
          type: string
          x-spec-enum-id: e93eae88f5975551
          description: |-
            What it works on.

            * `readings` - readings
            * `production` - production
        takes_data:
          type: boolean
          description: Or it runs from its parameters alone.
        parameters:
          type: object
          additionalProperties: {}
          readOnly: true
          description: A JSON Schema.
        results:
          type: object
          additionalProperties: {}
          readOnly: true
          description: A JSON Schema.
      required:
      - name
      - parameters
      - results
      - source
      - summary
      - takes_data
      - title
    MonitorAnalysis:
      description: 'Judges noise from the field against the threshold and the demonstration:
        ok, investigate or stop.'
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: monitor
            default: monitor
          parameters:
            $ref: '#/components/schemas/MonitorParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/MonitorResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    MonitorParameters:
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        threshold:
          description: Decision threshold. The one in use.
          type: number
          x-prominent: true
          x-unit: signal
        pof_limit:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: POF limit of the demonstration. Without it, only the threshold
            is checked.
          x-prominent: true
        noise_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: Mean noise of the demonstration. With the log transform, that
            of the logarithms.
          x-prominent: true
        noise_transform:
          description: 'Noise transform. The one that the demonstration used. Default:
            "none".'
          enum:
          - none
          - log
          type: string
          x-prominent: true
        unflawed:
          description: 'Noise readings of the demonstration. How many unflawed sites
            its POF limit rests on. Default: 40.'
          maximum: 10000000
          minimum: 2
          type: integer
        pof:
          description: 'Allowed POF. As a fraction. Default: 0.01.'
          maximum: 0.5
          minimum: 1.0e-06
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
      required:
      - threshold
      title: MonitorParameters
      type: object
    MonitorResults:
      description: The POF limit of field noise, set beside the threshold and the
        demonstration's limit.
      properties:
        verdict:
          description: Stop if the field limit is above the threshold, investigate
            if the noise has grown, or else ok.
          enum:
          - ok
          - investigate
          - stop
          type: string
        field_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The POF limit of the field noise, in the unit of the signals;
            None if the readings show no scatter.
        investigate_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The highest field limit that is still ok, in the unit of the
            signals; None without a demonstration.
        threshold:
          description: The decision threshold in use, in the unit of the signals.
          type: number
        n_noise:
          description: The number of different unflawed sites.
          type: integer
        false_calls:
          description: The number of readings that exceed the threshold.
          type: integer
        field_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: The mean of the field noise, on the scale of the transform;
            None without a field limit.
        field_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard deviation of the field noise, on the scale of
            the transform; None without a limit.
        k:
          anyOf:
          - type: number
          - type: 'null'
          description: The tolerance factor of the field limit; None without that
            limit.
        rise:
          anyOf:
          - type: number
          - type: 'null'
          description: |-
            The field limit less the demonstration's, as a share of that limit's distance from its mean.

            It is None if either limit is missing.
        chance_of_rise:
          anyOf:
          - type: number
          - type: 'null'
          description: The chance that an unchanged process rises at least as far,
            as a fraction; None where the rise is.
        chance_of_investigate:
          anyOf:
          - type: number
          - type: 'null'
          description: The chance that an unchanged process exceeds the investigate
            limit; None without a demonstration.
        chance_of_stop:
          anyOf:
          - type: number
          - type: 'null'
          description: The chance that an unchanged process has a limit above the
            threshold; None without a demonstration.
        signal_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of the signals and limits; None if the data states
            none.
      required:
      - verdict
      - field_limit
      - investigate_limit
      - threshold
      - n_noise
      - false_calls
      - field_mean
      - field_sd
      - k
      - rise
      - chance_of_rise
      - chance_of_investigate
      - chance_of_stop
      - signal_unit
      title: MonitorResults
      type: object
    MoveRequest:
      type: object
      properties:
        inspections:
          type: array
          items:
            type: integer
          maxItems: 1000
        experiments:
          type: array
          items:
            type: integer
          maxItems: 1000
        histories:
          type: array
          items:
            type: integer
          maxItems: 1000
        analyses:
          type: array
          items:
            type: integer
          maxItems: 1000
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    NdeRules:
      type: object
      properties:
        least_level:
          type: integer
          maximum: 3
          minimum: 1
          title: Least certification level
        qualification_years:
          type: integer
          maximum: 20
          minimum: 1
          title: Years that a Special NDE qualification lasts
        most_false_calls:
          type: number
          format: double
          maximum: 1
          minimum: 0
          title: Largest false-call probability
          description: A demonstration should bound its false calls below this, with
            95% confidence.
    NewAhatAnalysis:
      description: Fits a POD curve to signals from forty or more flaws of many sizes
        (â against a), and gives a90/95 at any threshold.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: ahat
            default: ahat
          parameters:
            $ref: '#/components/schemas/AhatParameters'
        required:
        - method
    NewAnalysisOfData:
      type: object
      properties:
        name:
          type: string
          default: ''
          maxLength: 200
        program:
          type: string
          description: The program's short name.
        inspections:
          type: array
          items:
            type: integer
          maxItems: 200
        history:
          type:
          - integer
          - 'null'
          description: For a method that works on production records.
        study:
          type:
          - integer
          - 'null'
          description: 'Default: the study of its data, or else a new one.'
      required:
      - program
    NewAnalysisRequest:
      oneOf:
      - $ref: '#/components/schemas/NewAhatAnalysis'
      - $ref: '#/components/schemas/NewCompareAnalysis'
      - $ref: '#/components/schemas/NewCoverageAnalysis'
      - $ref: '#/components/schemas/NewDescopeAnalysis'
      - $ref: '#/components/schemas/NewEquivalenceAnalysis'
      - $ref: '#/components/schemas/NewExceedanceAnalysis'
      - $ref: '#/components/schemas/NewFactorialAnalysis'
      - $ref: '#/components/schemas/NewHitMissAnalysis'
      - $ref: '#/components/schemas/NewLspodAnalysis'
      - $ref: '#/components/schemas/NewMatrixAnalysis'
      - $ref: '#/components/schemas/NewMonitorAnalysis'
      - $ref: '#/components/schemas/NewNoiseAnalysis'
      - $ref: '#/components/schemas/NewPlanAnalysis'
      - $ref: '#/components/schemas/NewPointEstimateAnalysis'
      - $ref: '#/components/schemas/NewPopulationAnalysis'
      - $ref: '#/components/schemas/NewRedundancyAnalysis'
      - $ref: '#/components/schemas/NewRevalidateAnalysis'
      - $ref: '#/components/schemas/NewSamplingAnalysis'
      - $ref: '#/components/schemas/NewTransferAnalysis'
      discriminator:
        propertyName: method
        mapping:
          ahat: '#/components/schemas/NewAhatAnalysis'
          compare: '#/components/schemas/NewCompareAnalysis'
          coverage: '#/components/schemas/NewCoverageAnalysis'
          descope: '#/components/schemas/NewDescopeAnalysis'
          equivalence: '#/components/schemas/NewEquivalenceAnalysis'
          exceedance: '#/components/schemas/NewExceedanceAnalysis'
          factorial: '#/components/schemas/NewFactorialAnalysis'
          hitmiss: '#/components/schemas/NewHitMissAnalysis'
          lspod: '#/components/schemas/NewLspodAnalysis'
          matrix: '#/components/schemas/NewMatrixAnalysis'
          monitor: '#/components/schemas/NewMonitorAnalysis'
          noise: '#/components/schemas/NewNoiseAnalysis'
          plan: '#/components/schemas/NewPlanAnalysis'
          point-estimate: '#/components/schemas/NewPointEstimateAnalysis'
          population: '#/components/schemas/NewPopulationAnalysis'
          redundancy: '#/components/schemas/NewRedundancyAnalysis'
          revalidate: '#/components/schemas/NewRevalidateAnalysis'
          sampling: '#/components/schemas/NewSamplingAnalysis'
          transfer: '#/components/schemas/NewTransferAnalysis'
    NewAttachmentRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        item:
          type: string
          default: ''
          description: The key of the item that it supports.
      required:
      - file
    NewCompareAnalysis:
      description: Overlays the POD curves of inspectors, probes, lots or inspections,
        and tests whether they may be pooled.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: compare
            default: compare
          parameters:
            $ref: '#/components/schemas/CompareParameters'
        required:
        - method
    NewCoverageAnalysis:
      description: Repeats your study thousands of times by simulation, and counts
        how often each a90/95 really holds.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: coverage
            default: coverage
          parameters:
            $ref: '#/components/schemas/CoverageParameters'
        required:
        - method
    NewDescopeAnalysis:
      description: Bounds the risk of no longer inspecting a feature, from the rejections
        in its production history.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: descope
            default: descope
          parameters:
            $ref: '#/components/schemas/DescopeParameters'
        required:
        - method
    NewEquivalenceAnalysis:
      description: Shows whether a new instrument, probe or calibration gives the
        signals of the old, within a margin.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: equivalence
            default: equivalence
          parameters:
            $ref: '#/components/schemas/EquivalenceParameters'
        required:
        - method
    NewExceedanceAnalysis:
      description: Bounds the chance of a flaw above the critical size, from the measured
        sizes of the flaws found in production.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: exceedance
            default: exceedance
          parameters:
            $ref: '#/components/schemas/ExceedanceParameters'
        required:
        - method
    NewFactorialAnalysis:
      description: Finds which factors of a designed experiment, such as inspector
        or probe, move a50 and σ.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: factorial
            default: factorial
          parameters:
            $ref: '#/components/schemas/FactorialParameters'
        required:
        - method
    NewHitMissAnalysis:
      description: Fits a POD curve to hits and misses on sixty or more flaws of many
        sizes, and gives a90/95.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: hitmiss
            default: hitmiss
          parameters:
            $ref: '#/components/schemas/HitMissParameters'
        required:
        - method
    NewImportId:
      type: object
      properties:
        readings_import:
          type:
          - integer
          - 'null'
        production_import:
          type:
          - integer
          - 'null'
          description: Poll it until it has finished.
        left_to_do:
          type: array
          items:
            type: string
          description: Later changes that the new import could not take over.
      required:
      - left_to_do
      - production_import
      - readings_import
    NewImportRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        file:
          type: string
          format: binary
        specimen_set:
          type: string
          minLength: 1
          description: Id or name of the set that was inspected.
        name:
          type: string
          minLength: 1
          description: 'For a new set. Default: the file''s name.'
        material:
          type: string
          minLength: 1
          description: For a new set.
        geometry:
          type: string
          minLength: 1
          description: For a new set.
        flaw_type:
          type: string
          minLength: 1
          description: For a new set.
        surface_condition:
          type: string
          minLength: 1
          description: For a new set.
        least_thickness:
          type: number
          format: double
          description: For a new set.
        most_thickness:
          type: number
          format: double
          description: For a new set.
        thickness_unit:
          type: string
          minLength: 1
          description: 'For a new set. One of: in, mil, mm, µm.'
        procedure:
          type:
          - integer
          - 'null'
        inspector:
          type: string
          minLength: 1
          default: ''
          description: A code; an unknown one creates the inspector.
        date:
          type:
          - string
          - 'null'
          format: date
        study:
          type:
          - integer
          - 'null'
          description: 'Default: the study of a stored set, or else a new one.'
        dry_run:
          type: boolean
          default: false
          description: Answer with what was read, and store nothing.
        size_unit:
          type: string
          minLength: 1
          description: 'Unit of the flaw sizes, where the header does not give it.
            One of: in, mil, mm, µm, %TW, in², mil², mm², µm².'
        decimal:
          type: string
          minLength: 1
          description: 'Needed only where numbers such as 1,250 leave it open. One
            of: point, comma.'
        date_order:
          type: string
          minLength: 1
          description: 'Needed only where dates such as 03/04/2024 leave it open.
            One of: dmy, mdy.'
        encoding:
          type: string
          minLength: 1
          description: 'Needed only where a file is neither Unicode nor Windows-1252.
            One of: utf-8, cp1252, cp1250, cp1251, cp932, cp949, gb18030, mac-roman.'
        sheet:
          type: string
          minLength: 1
          description: Needed only where several sheets of a workbook hold a table.
        size_column:
          type: string
          minLength: 1
          description: Header of the column with the flaw sizes.
        response_column:
          type: array
          items:
            type: string
            minLength: 1
          description: Header of a column of readings; may be repeated.
        signal_unit:
          type: string
          minLength: 1
          description: Unit of the signals, such as V or %FSH.
        columns:
          type: string
          contentMediaType: application/json
          description: What a column holds, by its header, where podweb is unsure.
            A JSON object, as text.
        units:
          type: string
          contentMediaType: application/json
          description: A column's unit, by its header, in place of the file's. A JSON
            object, as text.
        pass_means:
          type: string
          minLength: 1
          description: 'In a POD study, to pass is to find the flaw. On a shop floor
            it is to find none. One of: hit, miss.'
        signal_min:
          type: string
          minLength: 1
          description: Needed only where a word such as ND stands for a signal.
        signal_max:
          type: string
          minLength: 1
          description: Needed only where a word such as SAT stands for a signal.
        codes:
          type: string
          contentMediaType: application/json
          description: 'What the file''s own words for a reading mean: hit, miss,
            below, above or not_inspected. A JSON object, as text.'
        empty_means:
          type: string
          minLength: 1
          description: 'Needed only where a file marks the hits, and leaves all else
            empty. One of: miss, not_inspected.'
        repeated_sizes:
          type: string
          minLength: 1
          description: 'Needed only where sizes recur, and no column names the flaws.
            One of: same_flaws, different_flaws.'
        counts_are:
          type: string
          minLength: 1
          description: 'Whether a row of counts is so many flaws, or so many readings
            of one flaw. One of: flaws, readings.'
      required:
      - file
      - program
    NewLspodAnalysis:
      description: Shows whether signals from about ten flaws of one size, and forty
        unflawed sites, demonstrate 90/95 POD at 1/95 POF, and which decision thresholds
        do.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: lspod
            default: lspod
          parameters:
            $ref: '#/components/schemas/LspodParameters'
        required:
        - method
    NewMatrixAnalysis:
      description: Turns factors and their levels into the runs of an experiment,
        in a random order.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: matrix
            default: matrix
          parameters:
            $ref: '#/components/schemas/MatrixParameters'
        required:
        - method
    NewMemberRequest:
      type: object
      properties:
        roles:
          type: array
          items:
            enum:
            - viewer
            - inspector
            - engineer
            - board
            - authority
            - administrator
            type: string
            description: |-
              * `viewer` - Viewer
              * `inspector` - Inspector
              * `engineer` - Engineer
              * `board` - Board member
              * `authority` - Technical authority
              * `administrator` - Administrator
            x-spec-enum-id: 5e6b2af523fdb423
        program:
          type: string
          description: The program's short name.
        username:
          type: string
          minLength: 1
          maxLength: 150
        new_account:
          type: boolean
          default: false
          description: Create the account, with no password.
        name:
          type: string
          default: ''
          maxLength: 150
        email:
          oneOf:
          - type: string
            format: email
            default: ''
          - type: string
            maxLength: 0
      required:
      - program
      - roles
      - username
    NewMonitorAnalysis:
      description: 'Judges noise from the field against the threshold and the demonstration:
        ok, investigate or stop.'
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: monitor
            default: monitor
          parameters:
            $ref: '#/components/schemas/MonitorParameters'
        required:
        - method
    NewNoiseAnalysis:
      description: Finds the probability of a false call at a threshold, and the threshold
        for a POF, from unflawed sites.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: noise
            default: noise
          parameters:
            $ref: '#/components/schemas/NoiseParameters'
        required:
        - method
    NewPlanAnalysis:
      description: Gives the chance of passing against the number of flaws, the fewest
        that are enough, and the sizes to order. For a curve, it can also say how
        many inspectors are needed.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: plan
            default: plan
          parameters:
            $ref: '#/components/schemas/PlanParameters'
        required:
        - method
    NewPointEstimateAnalysis:
      description: Shows whether the hits on flaws of one size, such as 29 of 29,
        demonstrate 90/95 POD.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: point-estimate
            default: point-estimate
          parameters:
            $ref: '#/components/schemas/PointEstimateParameters'
        required:
        - method
    NewPopulationAnalysis:
      description: Gives an a90/95 that holds for inspectors who were not tested,
        from the signals or the hits and misses of three or more.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: population
            default: population
          parameters:
            $ref: '#/components/schemas/PopulationParameters'
        required:
        - method
    NewProductionImportRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        file:
          type: string
          format: binary
        history:
          type: integer
          description: The history that the records belong to.
        name:
          type: string
          minLength: 1
          description: Or its name; an unknown one creates it.
          maxLength: 160
        study:
          type:
          - integer
          - 'null'
          description: 'For a new history. Default: a new one.'
        mapping:
          type: integer
          description: 'Default: those that find a header for each of their fields.'
        dry_run:
          type: boolean
          default: false
          description: Answer with how its first rows are read, and store nothing.
        save_mapping:
          type: string
          minLength: 1
          default: ''
          description: A name to save this file's mapping under.
          maxLength: 120
        size_unit:
          type: string
          minLength: 1
          description: 'Unit of the flaw sizes, where the header does not give it.
            One of: in, mil, mm, µm, %TW, in², mil², mm², µm².'
        decimal:
          type: string
          minLength: 1
          description: 'Needed only where numbers such as 1,250 leave it open. One
            of: point, comma.'
        date_order:
          type: string
          minLength: 1
          description: 'Needed only where dates such as 03/04/2024 leave it open.
            One of: dmy, mdy.'
        encoding:
          type: string
          minLength: 1
          description: 'Needed only where a file is neither Unicode nor Windows-1252.
            One of: utf-8, cp1252, cp1250, cp1251, cp932, cp949, gb18030, mac-roman.'
        sheet:
          type: string
          minLength: 1
          description: Needed only where several sheets of a workbook hold a table.
        columns:
          type: string
          contentMediaType: application/json
          description: What a column holds, by its header. Several may hold one field.
            A JSON object, as text.
        outcomes:
          type: string
          contentMediaType: application/json
          description: 'What the file''s own codes mean: pass, report, reject or abandoned.
            A JSON object, as text.'
        rows:
          type: string
          contentMediaType: application/json
          description: Whether a row is a total or a record, by its number, where
            podweb asks. A JSON object, as text.
        blank_cells:
          type: string
          contentMediaType: application/json
          description: Whether blank cells repeat the value above, by the header,
            where podweb asks. A JSON object, as text.
        repeated_lots:
          type: string
          minLength: 1
          description: 'Whether the quantities of a serial number that recurs add
            up, where podweb asks. One of: add, once.'
      required:
      - file
      - program
    NewRedundancyAnalysis:
      description: Gives the POD of inspecting twice from the joint hits, beside what
        independence would promise.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: redundancy
            default: redundancy
          parameters:
            $ref: '#/components/schemas/RedundancyParameters'
        required:
        - method
    NewRevalidateAnalysis:
      description: Checks each flaw's response against its original range, and a set
        against its master set.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: revalidate
            default: revalidate
          parameters:
            $ref: '#/components/schemas/RevalidateParameters'
        required:
        - method
    NewSamplingAnalysis:
      description: Shows how often an LS-POD threshold goes wrong when the test flaws
        are no random sample of real ones, and which flaws to test, and how many.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: sampling
            default: sampling
          parameters:
            $ref: '#/components/schemas/SamplingParameters'
        required:
        - method
    NewTransferAnalysis:
      description: Gives a90/95 for cracks in a part that has only notches, from the
        signals of cracks in coupons and of notches in both.
      allOf:
      - $ref: '#/components/schemas/NewAnalysisOfData'
      - type: object
        properties:
          method:
            type: string
            const: transfer
            default: transfer
          parameters:
            $ref: '#/components/schemas/TransferParameters'
        required:
        - method
    NewWebhook:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          description: What listens there, such as the name of a lab system.
          maxLength: 80
        url:
          type: string
          title: Address
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - analysis.finished
            - review.decided
            - review.flagged
            - threshold.suspended
            - threshold.restored
            - standardization.failed
            - cover.lost
            - cover.restored
            type: string
            description: |-
              * `analysis.finished` - An analysis has finished
              * `review.decided` - A review was decided, superseded or revoked
              * `review.flagged` - An approved review was flagged
              * `threshold.suspended` - Field noise has suspended a threshold
              * `threshold.restored` - A suspended threshold was restored
              * `standardization.failed` - A standardization check failed
              * `cover.lost` - Critical zones have lost their cover
              * `cover.restored` - Critical zones have their cover back
            x-spec-enum-id: 64ff8c5455ede222
        active:
          type: boolean
        created_at:
          type: string
          format: date-time
          readOnly: true
        secret:
          type: string
          readOnly: true
      required:
      - created_at
      - events
      - id
      - name
      - program
      - secret
      - url
    NextStep:
      type: object
      properties:
        stage:
          enum:
          - plan
          - specimens
          - runs
          - analysis
          - review
          - done
          type: string
          description: |-
            * `plan` - plan
            * `specimens` - specimens
            * `runs` - runs
            * `analysis` - analysis
            * `review` - review
            * `done` - done
          x-spec-enum-id: e9948e5a316e2633
        standing:
          type: string
          description: Where the study stands, in a sentence.
        action:
          type: string
          description: What to do next.
        page:
          type: string
          description: Where a browser does it.
      required:
      - action
      - page
      - stage
      - standing
    NextStepRequest:
      type: object
      properties:
        stage:
          enum:
          - plan
          - specimens
          - runs
          - analysis
          - review
          - done
          type: string
          description: |-
            * `plan` - plan
            * `specimens` - specimens
            * `runs` - runs
            * `analysis` - analysis
            * `review` - review
            * `done` - done
          x-spec-enum-id: e9948e5a316e2633
        standing:
          type: string
          minLength: 1
          description: Where the study stands, in a sentence.
        action:
          type: string
          minLength: 1
          description: What to do next.
        page:
          type: string
          minLength: 1
          description: Where a browser does it.
      required:
      - action
      - page
      - stage
      - standing
    NoiseAnalysis:
      description: Finds the probability of a false call at a threshold, and the threshold
        for a POF, from unflawed sites.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: noise
            default: noise
          parameters:
            $ref: '#/components/schemas/NoiseParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/NoiseResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    NoiseBatch:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        procedure:
          type: integer
        inspector:
          type:
          - string
          - 'null'
          description: The inspector's code.
          maxLength: 80
        label:
          type: string
          description: Such as the part, the station or the shift.
          maxLength: 200
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        suspended:
          type: boolean
          readOnly: true
          description: Whether the threshold is suspended now.
        verdict:
          enum:
          - ok
          - investigate
          - stop
          type: string
          description: |-
            * `ok` - Ok
            * `investigate` - Investigate
            * `stop` - Stop
          x-spec-enum-id: deb4f578f23e1f44
          readOnly: true
        conclusion:
          type: string
          readOnly: true
        results:
          allOf:
          - $ref: '#/components/schemas/MonitorResults'
          readOnly: true
        findings:
          readOnly: true
        parameters:
          readOnly: true
        signals:
          type: array
          items:
            type:
            - number
            - string
            description: A number, or a censored one such as "<1".
          maxItems: 10000
      required:
      - conclusion
      - created_at
      - created_by
      - findings
      - id
      - parameters
      - procedure
      - results
      - signals
      - suspended
      - verdict
    NoiseBatchRequest:
      type: object
      properties:
        procedure:
          type: integer
        inspector:
          type:
          - string
          - 'null'
          minLength: 1
          description: The inspector's code.
          maxLength: 80
        label:
          type: string
          description: Such as the part, the station or the shift.
          maxLength: 200
        signals:
          type: array
          items:
            type:
            - number
            - string
            description: A number, or a censored one such as "<1".
            minLength: 1
          maxItems: 10000
      required:
      - procedure
      - signals
    NoiseDistributionFit:
      description: One distribution fitted to the noise, taken alone. It has only
        that distribution's parameters.
      properties:
        mean:
          anyOf:
          - type: number
          - type: 'null'
          description: The mean of a normal or an exponential distribution, in the
            unit of the signals.
        sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard deviation of a normal distribution, in the unit
            of the signals.
        log_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: The mean of the natural logarithms, for a lognormal distribution.
        log_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard deviation of the natural logarithms, for a lognormal
            distribution.
        offset:
          anyOf:
          - type: number
          - type: 'null'
          description: What an offset lognormal distribution takes from each signal
            before the logarithm, in their unit.
        location:
          anyOf:
          - type: number
          - type: 'null'
          description: The location of a Gumbel or a logistic distribution, in the
            unit of the signals.
        scale:
          anyOf:
          - type: number
          - type: 'null'
          description: The scale of a Weibull, Gumbel or logistic distribution, in
            the unit of the signals.
        shape:
          anyOf:
          - type: number
          - type: 'null'
          description: The shape of a Weibull distribution.
        log_likelihood:
          description: The log-likelihood of the signals themselves, so that the distributions
            can be compared.
          type: number
        aic:
          description: Akaike's information criterion, which is lowest for the best
            fit.
          type: number
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated POF at the threshold, as a fraction; None without
            a threshold.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on that POF, as a fraction; None
            without a threshold, or if not found.
        threshold_for_pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The threshold that is estimated to have the allowed POF; None
            if it is not finite.
        threshold_for_pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The lowest threshold that keeps to the allowed POF with confidence;
            None if none was found.
      required:
      - log_likelihood
      - aic
      - pof
      - pof_upper
      - threshold_for_pof
      - threshold_for_pof_upper
      title: NoiseDistributionFit
      type: object
    NoiseEvaluation:
      description: The POF at one threshold.
      properties:
        threshold:
          description: The threshold, in the unit of the signals.
          type: number
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The estimated POF, as a fraction; None without a fit.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on the POF, as a fraction; None
            without a fit, or if none was found.
        false_calls:
          description: The number of readings that call a flaw at this threshold.
          type: integer
      required:
      - threshold
      - pof
      - pof_upper
      - false_calls
      title: NoiseEvaluation
      type: object
    NoiseParameters:
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. The signal above which a flaw is called.
            Without one, the threshold for a POF is found.
          x-prominent: true
        pof:
          anyOf:
          - maximum: 0.5
            minimum: 1.0e-06
            type: number
          - type: 'null'
          description: 'Allowed POF. As a fraction. A threshold is judged against
            it; without one, the threshold for it is found. Default: 0.01, and no
            verdict.'
          x-prominent: true
        distribution:
          description: 'Noise distribution. With best, the bounds allow for every
            distribution that fits the noise, long-tailed ones too. A distribution
            that you name gives its own bounds. Default: "best".'
          enum:
          - best
          - normal
          - lognormal
          - weibull
          - exponential
          type: string
          x-labels:
            best: the best fit
            exponential: exponential
            lognormal: lognormal
            normal: normal
            weibull: Weibull
          x-prominent: true
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        evaluate_at:
          description: Other thresholds. More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          type: array
      title: NoiseParameters
      type: object
    NoiseResults:
      description: The probability of a false call, from the fitted noise and from
        the counted false calls.
      properties:
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            type: string
          - type: 'null'
          description: Whether the bound keeps to the allowed POF; None if either
            is missing and there is no blocker.
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure leaves the requirement not shown, or shows
            the inspection inadequate; else None.
        more_unflawed_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more unflawed sites would settle a failure;
            None if it needs none, or none would do.
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: The decision threshold that was judged, in the unit of the
            signals; None if none was given.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The POF from the fit, or else from the count, as a fraction;
            None for signals without a threshold.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on that POF, as a fraction; None
            without the POF, or if none was found.
        threshold_for_pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The threshold that is estimated to have the allowed POF, by
            default 0.01; None without a fit.
        threshold_for_pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The lowest threshold that keeps to that POF with confidence;
            None without a fit, or if not found.
        distribution:
          anyOf:
          - enum:
            - normal
            - lognormal
            - weibull
            - exponential
            - gumbel
            - logistic
            - offset_lognormal
            type: string
          - type: 'null'
          description: The distribution that gave the estimates; None for hits and
            misses, or if it could not be fitted.
        fits:
          additionalProperties:
            $ref: '#/components/schemas/NoiseDistributionFit'
          description: Each distribution that could be fitted, by name.
          type: object
        false_calls:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of readings that call a flaw; None for signals without
            a threshold.
        counted_pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The false calls as a fraction of the readings; None where they
            are not counted.
        counted_pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The exact binomial upper bound on that fraction; None where
            false calls are not counted.
        evaluated:
          description: The POF at each threshold of `evaluate_at`; empty for hits
            and misses.
          items:
            $ref: '#/components/schemas/NoiseEvaluation'
          type: array
        n_noise:
          description: The number of different unflawed sites.
          type: integer
        n_readings:
          description: The number of readings of those sites.
          type: integer
        n_censored:
          description: The number of readings at or beyond a recording limit.
          type: integer
        signal_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of the signals and thresholds; None if the data states
            none.
      required:
      - verdict
      - threshold
      - pof
      - pof_upper
      - threshold_for_pof
      - threshold_for_pof_upper
      - distribution
      - fits
      - false_calls
      - counted_pof
      - counted_pof_upper
      - evaluated
      - n_noise
      - n_readings
      - n_censored
      - signal_unit
      title: NoiseResults
      type: object
    NoteRequest:
      type: object
      properties:
        text:
          type: string
          default: ''
          maxLength: 5000
    OpenQuestion:
      type: object
      properties:
        text:
          type: string
        answers:
          type: array
          items:
            $ref: '#/components/schemas/PossibleAnswer'
          description: None where the file is refused.
      required:
      - answers
      - text
    OrderRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: Of the new specimen set.
          maxLength: 160
      required:
      - name
    PaginatedAnalysisList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Analysis'
    PaginatedAuditList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Audit'
    PaginatedCapabilityList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Capability'
    PaginatedCorrectionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Correction'
    PaginatedDeliveryList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Delivery'
    PaginatedExperimentList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Experiment'
    PaginatedHistoryList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/History'
    PaginatedImportList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Import'
    PaginatedInboxList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Inbox'
    PaginatedInspectionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Inspection'
    PaginatedInspectorList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Inspector'
    PaginatedMappingList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Mapping'
    PaginatedMemberList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Member'
    PaginatedMethodList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Method'
    PaginatedNoiseBatchList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/NoiseBatch'
    PaginatedPartList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Part'
    PaginatedProcedureList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Procedure'
    PaginatedProcessChangeList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/ProcessChange'
    PaginatedProductionImportList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/ProductionImport'
    PaginatedProgramList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Program'
    PaginatedQualificationList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Qualification'
    PaginatedReadingList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Reading'
    PaginatedRereadingList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Rereading'
    PaginatedReviewList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Review'
    PaginatedRulingList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Ruling'
    PaginatedSheetSiteList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/SheetSite'
    PaginatedSiteList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Site'
    PaginatedSpecimenList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Specimen'
    PaginatedSpecimenSetList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/SpecimenSet'
    PaginatedStandardSizeList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/StandardSize'
    PaginatedStandardizationCheckList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/StandardizationCheck'
    PaginatedStandardizationLimitsList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/StandardizationLimits'
    PaginatedStudyList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Study'
    PaginatedSuspensionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Suspension'
    PaginatedThresholdList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Threshold'
    PaginatedTokenList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Token'
    PaginatedWebhookList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
    PaginatedZoneInspectionList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/ZoneInspection'
    PaginatedZoneList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type:
          - integer
          - 'null'
          description: Null above 100,000.
        next:
          type:
          - string
          - 'null'
          format: uri
        previous:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/Zone'
    Part:
      type: object
      description: A part has the status of its worst zone. With no zone, it is not
        covered.
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        number:
          type: string
          title: Part number
          maxLength: 120
        name:
          type: string
          maxLength: 200
        engineer:
          type:
          - string
          - 'null'
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        description:
          type: string
          maxLength: 5000
        created_at:
          type: string
          format: date-time
          readOnly: true
        status:
          enum:
          - covered
          - descoped
          - not_covered
          type: string
          description: |-
            * `covered` - Covered
            * `descoped` - Descoped
            * `not_covered` - Not covered
          x-spec-enum-id: 2392bdebb41dcb95
          readOnly: true
        zones:
          type: array
          items:
            $ref: '#/components/schemas/Zone'
          readOnly: true
      required:
      - created_at
      - id
      - number
      - program
      - status
      - zones
    PartRequest:
      type: object
      description: A part has the status of its worst zone. With no zone, it is not
        covered.
      properties:
        program:
          type: string
          description: The program's short name.
        number:
          type: string
          minLength: 1
          title: Part number
          maxLength: 120
        name:
          type: string
          maxLength: 200
        engineer:
          type:
          - string
          - 'null'
          minLength: 1
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        description:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required to change the number.
          maxLength: 5000
      required:
      - number
      - program
    PatchedAnswersRequest:
      type: object
      properties:
        answers:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/_AnswerRequest'
          description: By the key of an item.
        responses:
          type: object
          additionalProperties:
            type: string
            maxLength: 5000
          description: By the key of a warning.
        waivers:
          type: object
          additionalProperties:
            type: string
            maxLength: 5000
          description: By the key of a blocker.
    PatchedHistoryRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 160
        description:
          type: string
          maxLength: 5000
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          x-spec-enum-id: 0edf9945877a4591
          description: |-
            Of flaw sizes, where the records have any.

            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        study:
          type:
          - integer
          - 'null'
          description: 'Default: a new one.'
    PatchedInspectionRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        specimen_set:
          type: integer
        name:
          type: string
          minLength: 1
          description: Tells this pass from others over the same set.
          maxLength: 200
        inspector:
          type:
          - integer
          - 'null'
        procedure:
          type:
          - integer
          - 'null'
        date:
          type:
          - string
          - 'null'
          format: date
        factors:
          type: object
          additionalProperties:
            type: string
          description: 'Such as {"probe": "A"}.'
        signal_unit:
          type: string
          description: Needed only where the procedure has none.
          maxLength: 30
        withdrawn:
          type: boolean
          description: For a mistaken import or run. It stays on record, but cannot
            be analysed.
        study:
          type:
          - integer
          - 'null'
          description: 'Default: the study of its set, or else a new one. Null for
            an inspector.'
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
    PatchedInspectorRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        code:
          type: string
          minLength: 1
          description: How files and reports name this inspector.
          maxLength: 80
        method:
          enum:
          - ET
          - UT
          - PT
          - MT
          - RT
          - other
          - ''
          type: string
          description: |-
            * `ET` - Eddy current (ET)
            * `UT` - Ultrasonic (UT)
            * `PT` - Penetrant (PT)
            * `MT` - Magnetic particle (MT)
            * `RT` - Radiographic (RT)
            * `other` - Other
          x-spec-enum-id: cc30343e6812cea0
        certification_level:
          enum:
          - 1
          - 2
          - 3
          - null
          type:
          - integer
          - 'null'
          description: |-
            * `1` - Level 1
            * `2` - Level 2
            * `3` - Level 3
          x-spec-enum-id: 0db359372502d223
          minimum: 0
          maximum: 32767
        certification_expires:
          type:
          - string
          - 'null'
          format: date
        user:
          type:
          - string
          - 'null'
          minLength: 1
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
    PatchedMappingRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 120
        columns:
          type: object
          additionalProperties:
            type: string
            minLength: 1
          description: The field that each header holds.
        outcomes:
          type: object
          additionalProperties:
            type: string
            minLength: 1
          description: What each code means.
    PatchedNdeRulesRequest:
      type: object
      properties:
        least_level:
          type: integer
          maximum: 3
          minimum: 1
          title: Least certification level
        qualification_years:
          type: integer
          maximum: 20
          minimum: 1
          title: Years that a Special NDE qualification lasts
        most_false_calls:
          type: number
          format: double
          maximum: 1
          minimum: 0
          title: Largest false-call probability
          description: A demonstration should bound its false calls below this, with
            95% confidence.
        reason:
          type: string
          writeOnly: true
          description: Why the rules change. Required.
          maxLength: 5000
    PatchedPartRequest:
      type: object
      description: A part has the status of its worst zone. With no zone, it is not
        covered.
      properties:
        program:
          type: string
          description: The program's short name.
        number:
          type: string
          minLength: 1
          title: Part number
          maxLength: 120
        name:
          type: string
          maxLength: 200
        engineer:
          type:
          - string
          - 'null'
          minLength: 1
          description: Required. 150 characters or fewer. Letters, digits and @/./+/-/_
            only.
        description:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required to change the number.
          maxLength: 5000
    PatchedProcedureRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 120
        revision:
          type: string
          maxLength: 20
        method:
          enum:
          - ET
          - UT
          - PT
          - MT
          - RT
          - other
          type: string
          description: |-
            * `ET` - Eddy current (ET)
            * `UT` - Ultrasonic (UT)
            * `PT` - Penetrant (PT)
            * `MT` - Magnetic particle (MT)
            * `RT` - Radiographic (RT)
            * `other` - Other
          x-spec-enum-id: cc30343e6812cea0
        signal_unit:
          type: string
          description: Such as V or %FSH.
          maxLength: 30
        recording_floor:
          type:
          - number
          - 'null'
          format: double
          description: A reading at or below it is censored.
        saturation:
          type:
          - number
          - 'null'
          format: double
          description: A reading at or above it is censored.
        equipment_settings:
          type: object
          additionalProperties:
            type: string
          description: 'Such as {"frequency": "2 MHz"}.'
        description:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
    PatchedProgramRequest:
      type: object
      properties:
        slug:
          type: string
          minLength: 1
          title: Short name
          description: Names the program in addresses and in the API, and cannot be
            changed.
          pattern: ^[a-z][a-z0-9_-]*$
          maxLength: 40
        name:
          type: string
          minLength: 1
          maxLength: 120
        description:
          type: string
          maxLength: 5000
        likelihood_limits:
          type: array
          items:
            type: number
            format: double
          description: 'If the program has a risk matrix of its own: the four probabilities
            at which levels 2 to 5 begin.'
        quorum:
          type: integer
          maximum: 32767
          minimum: 1
          description: The board members who must concur before the technical authority
            can approve.
        marking:
          type: string
          description: Stands on every page that leaves the site, such as an export-control
            notice.
          maxLength: 200
    PatchedReviewRequest:
      type: object
      properties:
        study:
          type:
          - integer
          - 'null'
          description: 'Default: that of its analyses.'
        program:
          type: string
          description: The program's short name.
        kind:
          enum:
          - threshold
          - capability
          - qualification
          - descope
          - equivalence
          - plan
          - failure
          type: string
          description: |-
            * `threshold` - Decision threshold
            * `capability` - Capability of a procedure
            * `qualification` - Qualification of an inspector
            * `descope` - Descope risk
            * `equivalence` - Drop-in replacement
            * `plan` - Plan of a demonstration
            * `failure` - Failed demonstration
          x-spec-enum-id: dd47d05585a61187
        title:
          type: string
          maxLength: 200
        analyses:
          type: array
          items:
            type: integer
          description: Only a plan may have none.
        procedure:
          type:
          - integer
          - 'null'
        inspector:
          type:
          - integer
          - 'null'
        threshold:
          type:
          - number
          - 'null'
          format: double
        flaw_size:
          type:
          - number
          - 'null'
          format: double
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        qualify_until:
          type:
          - string
          - 'null'
          format: date
          description: The last day of the qualification.
        scope:
          type: string
          description: What would be dropped or replaced, and where.
          maxLength: 500
        cause:
          type: string
          description: Why the demonstration failed.
          maxLength: 5000
        corrective_action:
          type: string
          description: What will be changed, and what will be tested again.
          maxLength: 5000
        material:
          type: string
          maxLength: 120
        geometry:
          type: string
          maxLength: 120
        flaw_type:
          type: string
          title: Kind of flaw
          maxLength: 120
        surface_condition:
          type: string
          maxLength: 120
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
          x-spec-enum-id: c6b9543cbba0d5e6
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - NOT_STATED
        inspectors:
          type: array
          items:
            type: integer
          description: All whom it qualifies, in place of `inspector`.
        zones:
          type: array
          items:
            type: integer
          description: The critical zones that a descope frees.
        plan:
          oneOf:
          - $ref: '#/components/schemas/DemonstrationPlanRequest'
          - type: 'null'
          description: Only the kind `plan` has it.
        rationale:
          type: string
          description: Why the board should agree.
          maxLength: 5000
    PatchedRolesRequest:
      type: object
      properties:
        roles:
          type: array
          items:
            enum:
            - viewer
            - inspector
            - engineer
            - board
            - authority
            - administrator
            type: string
            description: |-
              * `viewer` - Viewer
              * `inspector` - Inspector
              * `engineer` - Engineer
              * `board` - Board member
              * `authority` - Technical authority
              * `administrator` - Administrator
            x-spec-enum-id: 5e6b2af523fdb423
    PatchedSiteRequest:
      type: object
      properties:
        specimen_set:
          type: integer
        specimen:
          type:
          - integer
          - 'null'
        label:
          type: string
          minLength: 1
          description: Inspectors see it, so it should not hint at a flaw.
          maxLength: 90
        flawed:
          type: boolean
        length:
          type:
          - number
          - 'null'
          format: double
        depth:
          type:
          - number
          - 'null'
          format: double
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
    PatchedSpecimenRequest:
      type: object
      properties:
        specimen_set:
          type: integer
        label:
          type: string
          minLength: 1
          description: Inspectors see it, so it should not hint at a flaw.
          maxLength: 90
        notes:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
    PatchedSpecimenSetRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 160
        material:
          type: string
          description: Such as Inconel 718.
          maxLength: 120
        geometry:
          type: string
          description: Such as bolt hole or flat plate.
          maxLength: 120
        flaw_type:
          type: string
          description: Such as fatigue crack or EDM notch.
          maxLength: 120
        surface_condition:
          type: string
          description: Such as etched or as machined.
          maxLength: 120
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
          x-spec-enum-id: c6b9543cbba0d5e6
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - NOT_STATED
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          x-spec-enum-id: 0edf9945877a4591
          description: |-
            The unit that the sizes are written in. Changing it converts nothing.

            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        size_basis:
          enum:
          - length
          - depth
          type: string
          x-spec-enum-id: 24bed60aad8f72ce
          title: Sized by
          description: |-
            The dimension that analyses take as the flaw size. For areas, leave it as it is.

            * `length` - Length
            * `depth` - Depth
        description:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
        master:
          type:
          - integer
          - 'null'
        revalidation_months:
          type:
          - integer
          - 'null'
          maximum: 240
          minimum: 1
          title: Months between revalidations
        revalidated_on:
          type:
          - string
          - 'null'
          format: date
          title: Last revalidated on
          description: A revalidation that passes sets it.
        study:
          type:
          - integer
          - 'null'
          writeOnly: true
          description: 'For a new set: a study that it serves.'
    PatchedStudyRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 200
        purpose:
          type: string
          description: What the study must show, and why.
          maxLength: 5000
        procedure:
          type:
          - integer
          - 'null'
        target_size:
          type:
          - number
          - 'null'
          format: double
          title: Target flaw size
          description: The smallest flaw that the inspection must find.
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        retest_of:
          type:
          - integer
          - 'null'
          description: The write-up of a failure. It is set once.
        specimen_sets:
          type: array
          items:
            type: integer
    PatchedWebhookRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          description: What listens there, such as the name of a lab system.
          maxLength: 80
        url:
          type: string
          minLength: 1
          title: Address
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - analysis.finished
            - review.decided
            - review.flagged
            - threshold.suspended
            - threshold.restored
            - standardization.failed
            - cover.lost
            - cover.restored
            type: string
            description: |-
              * `analysis.finished` - An analysis has finished
              * `review.decided` - A review was decided, superseded or revoked
              * `review.flagged` - An approved review was flagged
              * `threshold.suspended` - Field noise has suspended a threshold
              * `threshold.restored` - A suspended threshold was restored
              * `standardization.failed` - A standardization check failed
              * `cover.lost` - Critical zones have lost their cover
              * `cover.restored` - Critical zones have their cover back
            x-spec-enum-id: 64ff8c5455ede222
        active:
          type: boolean
    PatchedZoneRequest:
      type: object
      description: A critical zone, and whether it is covered today.
      properties:
        part:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 120
        material:
          type: string
          minLength: 1
          description: Such as Inconel 718.
          maxLength: 120
        geometry:
          type: string
          minLength: 1
          description: Such as bolt hole or flat plate.
          maxLength: 120
        flaw_type:
          type: string
          title: Kind of flaw
          description: Such as fatigue crack.
          maxLength: 120
        surface_condition:
          type: string
          description: Such as etched.
          maxLength: 120
        thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        critical_size:
          type: number
          format: double
          title: Critical initial flaw size
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
        size_basis:
          enum:
          - length
          - depth
          - area
          type: string
          description: |-
            * `length` - Length
            * `depth` - Depth
            * `area` - Area
          x-spec-enum-id: 9da1c1207ad0bc87
          title: Sized by
        fracture_analysis:
          type: string
          minLength: 1
          description: The document that gives the critical size, with its revision.
          maxLength: 200
        procedure:
          type:
          - integer
          - 'null'
        nde_class:
          enum:
          - standard
          - special
          type: string
          description: |-
            * `standard` - Standard NDE
            * `special` - Special NDE
          x-spec-enum-id: 37df81d895b470f1
        class_reason:
          type: string
          title: Reason for the class
          maxLength: 5000
        acceptance_criteria:
          type: string
          maxLength: 5000
        special_conditions:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where cover depends on what
            changes.
          maxLength: 5000
    PlanAnalysis:
      description: Gives the chance of passing against the number of flaws, the fewest
        that are enough, and the sizes to order. For a curve, it can also say how
        many inspectors are needed.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: plan
            default: plan
          parameters:
            $ref: '#/components/schemas/PlanParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/PlanResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    PlanParameters:
      properties:
        model:
          description: 'Kind of study. The method that will analyse the study. Default:
            "lspod".'
          enum:
          - lspod
          - point-estimate
          - ahat
          - hitmiss
          type: string
          x-labels:
            ahat: Signal-response curve
            hitmiss: Hit/miss curve
            lspod: LS-POD
            point-estimate: Point estimate
          x-prominent: true
        mean:
          anyOf:
          - type: number
          - type: 'null'
          description: Mean flaw signal. As you expect it, on the scale that will
            be analysed.
          x-only-for:
          - lspod
          x-prominent: true
        sd:
          anyOf:
          - exclusiveMinimum: 0
            type: number
          - type: 'null'
          description: Its standard deviation. Of the flaw signals, on the same scale.
          x-only-for:
          - lspod
          x-prominent: true
        noise_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: Mean noise. On the same scale.
          x-only-for:
          - lspod
          x-prominent: true
        noise_sd:
          anyOf:
          - exclusiveMinimum: 0
            type: number
          - type: 'null'
          description: Standard deviation of the noise. On the same scale.
          x-only-for:
          - lspod
          x-prominent: true
        true_pod:
          anyOf:
          - exclusiveMinimum: 0
            maximum: 1
            type: number
          - type: 'null'
          description: True POD. As you expect it at the target size, as a fraction.
          x-only-for:
          - point-estimate
          x-prominent: true
        a50:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: True a50. As you expect it.
          x-only-for:
          - ahat
          - hitmiss
          x-prominent: true
        a90:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: True a90. As you expect it.
          x-only-for:
          - ahat
          - hitmiss
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Required flaw size. The size to be demonstrated.
          x-prominent: true
        size_unit:
          anyOf:
          - enum:
            - in
            - mil
            - mm
            - µm
            - '%TW'
            - in²
            - mil²
            - mm²
            - µm²
            type: string
            x-enum-varnames:
            - IN
            - MIL
            - MM
            - MICRO_M
            - PERCENT_TW
            - IN_SQUARED
            - MIL_SQUARED
            - MM_SQUARED
            - MICRO_M_SQUARED
          - type: 'null'
          description: Size unit. Of every size that you give here.
          x-prominent: true
        chance:
          description: 'Chance of passing. The least that you want, as a fraction.
            Default: 0.9.'
          maximum: 0.999
          minimum: 0.05
          type: number
          x-prominent: true
        spacing:
          description: 'Spacing of the sizes. How the flaws are spread from the smallest
            to the largest. Default: "even".'
          enum:
          - even
          - log
          type: string
          x-labels:
            even: even (MIL-HDBK-1823A)
            log: logarithmic (1999)
          x-only-for:
          - ahat
          - hitmiss
          x-prominent: true
        inspector_sd:
          anyOf:
          - minimum: 0
            type: number
          - type: 'null'
          description: Scatter between inspectors. With it, the plan says how many
            inspectors a study of their population needs. It is the standard deviation
            of ln(a50) between them, so 0.15 is about 15%. With no size transform,
            it is that of a50.
          x-only-for:
          - ahat
          - hitmiss
          x-prominent: true
        inspectors:
          anyOf:
          - maximum: 100
            minimum: 3
            type: integer
          - type: 'null'
          description: Inspectors. Without a number, the fewest that reach the chance.
          x-only-for:
          - ahat
          - hitmiss
        flaw_share:
          anyOf:
          - maximum: 0.99
            minimum: 0
            type: number
          - type: 'null'
          description: Share of the flaws in the scatter. The share of one inspector's
            variance that all inspectors see alike, because it is due to the flaw.
            Without one, 0.7.
          x-only-for:
          - ahat
          - hitmiss
        flaws:
          anyOf:
          - maximum: 1000
            minimum: 3
            type: integer
          - type: 'null'
          description: Flaws to order. Without a number, the fewest that reach the
            chance.
        unflawed:
          anyOf:
          - maximum: 5000
            minimum: 2
            type: integer
          - type: 'null'
          description: Unflawed sites. Without a number, 40 for LS-POD, and else three
            for each flaw.
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: Decision threshold. If one is fixed already.
          x-only-for:
          - lspod
        pof:
          description: 'Allowed POF. As a fraction. Default: 0.01.'
          maximum: 0.5
          minimum: 1.0e-06
          type: number
          x-only-for:
          - lspod
        size_min:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw. Without one, where POD is 3%.
          x-only-for:
          - ahat
          - hitmiss
        size_max:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw. Without one, where POD is 99%, or a tenth past
            the required size.
          x-only-for:
          - ahat
          - hitmiss
        size_transform:
          description: 'Size transform. The scale of size on which the curve will
            be fitted. Default: "log".'
          enum:
          - log
          - none
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-for:
          - ahat
          - hitmiss
        link:
          description: 'Link. The shape of the hit/miss curve. Default: "logit".'
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          type: string
          x-only-for:
          - hitmiss
        floor_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Size at the recording floor. The flaw whose typical signal
            is at the floor.
          x-only-for:
          - ahat
        saturation_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Size at saturation. The flaw whose typical signal saturates.
          x-only-for:
          - ahat
        bound:
          description: 'Confidence bound. The study''s headline. To pass, the calibrated
            bound must meet the required size too. Default: "mh1823a".'
          enum:
          - mh1823a
          - wald
          - likelihood
          - band
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            robust: robust
            wald: Wald, on the size
            wald-curve: Wald, on the curve
          x-only-for:
          - ahat
          - hitmiss
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        replicates:
          description: 'Simulated studies. For each number of flaws. Default: 2000.'
          maximum: 50000
          minimum: 100
          type: integer
          x-only-for:
          - ahat
          - hitmiss
        seed:
          description: 'Seed. The same seed gives the same result. Default: 0.'
          maximum: 1000000000000
          minimum: 0
          type: integer
      title: PlanParameters
      type: object
    PlanResults:
      description: How many flaws a study needs, and the specimens to order for it.
      properties:
        verdict:
          description: Always None, because a plan neither passes nor fails.
          type: 'null'
        flaws_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: The fewest flaws that give the wanted chance of passing. None
            if no number that was tried does.
        flaws:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of flaws to order. None if no number was given,
            and none that was tried is enough.
        unflawed:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of unflawed sites to order. None if there is no
            number of flaws.
        chance:
          anyOf:
          - type: number
          - type: 'null'
          description: The chance of passing with the flaws to order, as a fraction.
            None if there is no number of flaws.
        expected_bound:
          anyOf:
          - type: number
          - type: 'null'
          description: The median bound of a curve with those flaws, in `size_unit`.
            None for other studies, or with none.
        sizes:
          anyOf:
          - items:
              type: number
            type: array
          - type: 'null'
          description: The size of each flaw to order, in `size_unit`. None if the
            number or the size is not known.
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw size. None if none was given.
        by_flaws:
          description: A row for each number of flaws that was tried, in rising order.
          items:
            $ref: '#/components/schemas/PlanRow'
          type: array
        inspectors_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: With `inspector_sd`, the fewest inspectors who give the wanted
            chance. None if no number tried does.
        inspectors:
          anyOf:
          - type: integer
          - type: 'null'
          description: With `inspector_sd`, the number of inspectors that `chance`
            is for. None if there is no such number.
        population_size:
          anyOf:
          - type: number
          - type: 'null'
          description: With `inspector_sd`, the size that the expected population
            finds with the required POD.
        by_inspectors:
          description: With `inspector_sd`, a row for each number of flaws and of
            inspectors that was tried.
          items:
            $ref: '#/components/schemas/InspectorsRow'
          type: array
      required:
      - verdict
      - flaws_needed
      - flaws
      - unflawed
      - chance
      - expected_bound
      - sizes
      - size_unit
      - by_flaws
      title: PlanResults
      type: object
    PlanRow:
      description: What to expect of a study with one number of flaws. Each kind of
        study gives its own fields only.
      properties:
        flaws:
          description: The number of flaws.
          type: integer
        chance:
          description: The chance of passing, as a fraction.
          type: number
        chance_known_noise:
          anyOf:
          - type: number
          - type: 'null'
          description: For LS-POD, the chance of passing if the noise did not have
            to be estimated.
        chance_by_bound_alone:
          anyOf:
          - type: number
          - type: 'null'
          description: For a curve, the chance of passing if the calibrated bound
            did not have to confirm the chosen one.
        misses_allowed:
          anyOf:
          - type: integer
          - type: 'null'
          description: For the point estimate, the most misses that still pass. None
            if even no miss would not pass.
        bound_low:
          anyOf:
          - type: number
          - type: 'null'
          description: For a curve, the 10th percentile of the bound, in `size_unit`.
            None if too few studies give one.
        bound_median:
          anyOf:
          - type: number
          - type: 'null'
          description: For a curve, the median of the bound, in `size_unit`. None
            if too few studies give one.
        bound_high:
          anyOf:
          - type: number
          - type: 'null'
          description: For a curve, the 90th percentile of the bound, in `size_unit`.
            None if too few studies give one.
        without_bound:
          anyOf:
          - type: number
          - type: 'null'
          description: For a curve, the fraction of the simulated studies that give
            no bound.
      required:
      - flaws
      - chance
      title: PlanRow
      type: object
    PointEstimateAnalysis:
      description: Shows whether the hits on flaws of one size, such as 29 of 29,
        demonstrate 90/95 POD.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: point-estimate
            default: point-estimate
          parameters:
            $ref: '#/components/schemas/PointEstimateParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/PointEstimateResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    PointEstimateCounts:
      description: Hits and false calls, their bounds, and how they were judged.
      properties:
        verdict:
          description: Whether the required POD and any allowed POF are shown; a blocker
            makes a pass inconclusive.
          enum:
          - pass
          - fail
          - inconclusive
          type: string
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure leaves the requirement not shown, or shows
            the inspection inadequate; else None.
        more_flaws_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more flaws would settle a failure; None if it
            needs none, or no number would do.
        more_unflawed_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more unflawed sites would settle a failure;
            None if it needs none, or none would do.
        hits:
          description: The number of flaws that were found in every reading.
          type: integer
        flaws:
          description: The number of different flaws that were counted.
          type: integer
        pod:
          description: The hits as a fraction of the flaws.
          type: number
        pod_lower:
          description: The lower confidence bound on the POD, as a fraction.
          type: number
        more_hits_needed:
          description: The number of new flaws to find, with no further miss, to show
            the required POD; 0 once it is shown.
          type: integer
        unflawed:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of different unflawed sites; None if none was inspected.
        false_calls:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of readings of unflawed sites that called a flaw;
            None without unflawed sites.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The false calls as a fraction of the readings of unflawed sites;
            None without unflawed sites.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on the POF, as a fraction; None
            without unflawed sites.
        unflawed_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: |-
            The unflawed sites in all that show the allowed POF, or else 3.44%, with no further false call.

            It is None where that POF is shown already.
      required:
      - verdict
      - hits
      - flaws
      - pod
      - pod_lower
      - more_hits_needed
      - unflawed
      - false_calls
      - pof
      - pof_upper
      title: PointEstimateCounts
      type: object
    PointEstimateParameters:
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        flaws:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          description: Flaws inspected. Different flaws of one size; a flaw inspected
            twice counts once.
          x-only-with: counts
          x-prominent: true
        hits:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          description: Hits. How many of those flaws were found.
          x-only-with: counts
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Target flaw size. The size to be demonstrated.
          x-prominent: true
        unflawed:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          description: Unflawed sites inspected. For a bound on false calls.
          x-only-with: counts
          x-prominent: true
        false_calls:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          description: False calls. How many of those sites were called flawed.
          x-only-with: counts
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: 'Decision threshold. Only for signals: one above it is a hit.'
          x-only-with: data
          x-prominent: true
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        pof:
          anyOf:
          - maximum: 0.5
            minimum: 1.0e-06
            type: number
          - type: 'null'
          description: Allowed POF. As a fraction. If it is given, the bound on false
            calls must meet it too.
        group_by:
          description: 'Judge each. Choose inspection to judge probes or passes apart.
            Default: "inspector".'
          enum:
          - inspector
          - inspection
          type: string
          x-only-with: data
      title: PointEstimateParameters
      type: object
    PointEstimateResults:
      description: A point estimate. With several inspectors it has the lowest bound
        on POD and the highest on POF.
      properties:
        verdict:
          description: Whether the required POD and any allowed POF are shown; a blocker
            makes a pass inconclusive.
          enum:
          - pass
          - fail
          - inconclusive
          type: string
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure leaves the requirement not shown, or shows
            the inspection inadequate; else None.
        more_flaws_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more flaws would settle a failure; None if it
            needs none, or no number would do.
        more_unflawed_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: About how many more unflawed sites would settle a failure;
            None if it needs none, or none would do.
        hits:
          description: The number of flaws that were found in every reading.
          type: integer
        flaws:
          description: The number of different flaws that were counted.
          type: integer
        pod:
          description: The hits as a fraction of the flaws.
          type: number
        pod_lower:
          description: The lower confidence bound on the POD, as a fraction.
          type: number
        more_hits_needed:
          description: The number of new flaws to find, with no further miss, to show
            the required POD; 0 once it is shown.
          type: integer
        unflawed:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of different unflawed sites; None if none was inspected.
        false_calls:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of readings of unflawed sites that called a flaw;
            None without unflawed sites.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The false calls as a fraction of the readings of unflawed sites;
            None without unflawed sites.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper confidence bound on the POF, as a fraction; None
            without unflawed sites.
        unflawed_needed:
          anyOf:
          - type: integer
          - type: 'null'
          description: |-
            The unflawed sites in all that show the allowed POF, or else 3.44%, with no further false call.

            It is None where that POF is shown already.
        flaw_size:
          anyOf:
          - type: number
          - type: 'null'
          description: 'The size demonstrated: the largest flaw counted, or the target
            of stated counts; None if unknown.'
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of the flaw size; None if the data states none.
        inspectors:
          additionalProperties:
            $ref: '#/components/schemas/PointEstimateCounts'
          description: The figures of each inspector or inspection that was judged,
            by name; empty for stated counts.
          type: object
      required:
      - verdict
      - hits
      - flaws
      - pod
      - pod_lower
      - more_hits_needed
      - unflawed
      - false_calls
      - pof
      - pof_upper
      - flaw_size
      - size_unit
      - inspectors
      title: PointEstimateResults
      type: object
    PoolRequest:
      type: object
      properties:
        procedure:
          type: integer
      required:
      - procedure
    PopulationAnalysis:
      description: Gives an a90/95 that holds for inspectors who were not tested,
        from the signals or the hits and misses of three or more.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: population
            default: population
          parameters:
            $ref: '#/components/schemas/PopulationParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/PopulationResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    PopulationFacility:
      description: The curve of the inspectors of one facility, or the weighted curve
        of all facilities.
      properties:
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found 90% of the time.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90.
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found with the required POD.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on a_pod at the chosen confidence.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
        n_inspectors:
          description: The number of its inspectors in the study.
          type: integer
        weight:
          description: Its share of the weighted curve, as a fraction.
          type: number
      required:
      - a90
      - a90_95
      - a_pod
      - a_pod_upper
      - extrapolated
      - n_inspectors
      - weight
      title: PopulationFacility
      type: object
    PopulationInspector:
      description: One inspector's own curve, as `ahat` or `hitmiss` gives it from
        their readings alone.
      properties:
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found 90% of the time.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90.
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found with the required POD.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on a_pod at the chosen confidence.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that they find half of the time.
        no_bound_because:
          anyOf:
          - type: string
          - type: 'null'
          description: Why they have no bound. It is None where they have one.
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            - ok
            - investigate
            - stop
            type: string
          - type: 'null'
          description: Their own verdict. It is None where no size was required.
        supported_size:
          anyOf:
          - type: number
          - type: 'null'
          description: The smallest size that their qualification may claim. It is
            None where no size was required.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on their false calls. It is None without unflawed
            sites, or without a required size.
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: Their decision threshold, in the signal unit. It is None for
            hits and misses.
        facility:
          anyOf:
          - type: string
          - type: 'null'
          description: Where they work. It is None without a facility column.
        n_flaws:
          description: The number of flaws that they read.
          type: integer
      required:
      - a90
      - a90_95
      - a_pod
      - a_pod_upper
      - extrapolated
      - a50
      - no_bound_because
      - verdict
      - supported_size
      - pof_upper
      - threshold
      - facility
      - n_flaws
      title: PopulationInspector
      type: object
    PopulationParameters:
      description: What an analysis of a population of inspectors can be asked.
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        size_transform:
          description: 'Size transform. The scale of flaw size on which the lines
            are straight. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        seed:
          description: 'Seed. The same seed gives the same result. Default: 0.'
          maximum: 1000000000000
          minimum: 0
          type: integer
        exclude:
          additionalProperties:
            type: string
          description: Excluded readings. Each is a site, or "SITE @ INSPECTION",
            with the reason for leaving it out. The report lists them.
          maxProperties: 200
          type: object
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. The signal above which a flaw is called.
            Signals need one.
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: Required flaw size. With it there is a verdict for the population,
            and one for each inspector.
          x-prominent: true
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          description: Curve. Without one, signal response if every reading is a signal.
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
        signal_transform:
          description: 'Signal transform. For signal response. Decibels take none
            by default. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        link:
          description: 'Link. For hit/miss. Default: "logit".'
          enum:
          - logit
          - probit
          type: string
        bound:
          description: 'Bound of each inspector. For each inspector''s own a90/95,
            and so for the tolerance size. Default: "mh1823a".'
          enum:
          - mh1823a
          - wald
          - likelihood
          - band
          - calibrated
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            robust: robust
            wald: Wald, on the size
            wald-curve: Wald, on the curve
        share:
          description: 'Share of inspectors. The tolerance size covers the own bounds
            of this share of inspectors, as a fraction. Default: 0.9.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        share_confidence:
          description: 'Confidence in that share. As a fraction. At 0.5, the tolerance
            size is a best estimate. Default: 0.5.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        own_thresholds:
          additionalProperties:
            type: number
          description: Inspectors' own thresholds. Each is an inspector, with the
            threshold that replaces the common one for them.
          maxProperties: 100
          propertyNames:
            maxLength: 250
            minLength: 1
          type: object
        facility:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Facility column. The column that says where each inspector
            works. Without one, "facility" or "lab".
          x-names: groupings
        facility_weights:
          additionalProperties:
            minimum: 0
            type: number
          description: Weights of the facilities. Each is a facility, with its number
            or share of the inspections in service. Without them, each counts by its
            inspectors in the study.
          maxProperties: 100
          propertyNames:
            maxLength: 250
            minLength: 1
          type: object
      title: PopulationParameters
      type: object
    PopulationResults:
      description: What the population of inspectors finds on average, and what each
        of them finds.
      properties:
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found 90% of the time.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90.
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found with the required POD.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on a_pod at the chosen confidence.
        extrapolated:
          description: The names of the sizes here that lie beyond the flaws tested.
          items:
            type: string
          type: array
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            - ok
            - investigate
            - stop
            type: string
          - type: 'null'
          description: Whether the bound meets the required size. It is None where
            none was required and nothing blocks.
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure is only "not_shown", or the inspection is
            shown "inadequate". Else it is None.
        model:
          description: Whether signals were fitted, or hits and misses.
          enum:
          - ahat
          - hitmiss
          type: string
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that is found half of the time.
        supported_size:
          anyOf:
          - type: number
          - type: 'null'
          description: 'The smallest size that a review may claim: a_pod_upper, or
            the larger bound under stated weights.'
        new_inspector_a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: A size that a new inspector's own a90 stays below, with 95%
            confidence.
        new_inspector_a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The same for the required POD and the chosen confidence.
        tolerance_size:
          anyOf:
          - type: number
          - type: 'null'
          description: The lognormal tolerance bound of the inspectors' own bounds.
            It is None unless each has one.
        inspectors:
          additionalProperties:
            $ref: '#/components/schemas/PopulationInspector'
          description: Each inspector's own results, by name.
          type: object
        scatter:
          anyOf:
          - $ref: '#/components/schemas/PopulationScatter'
          - type: 'null'
          description: Where the scatter comes from. It is None without a curve.
        intercept:
          anyOf:
          - type: number
          - type: 'null'
          description: Of the typical inspector's line, on the transformed scales.
            It is None if thresholds differ.
        slope:
          anyOf:
          - type: number
          - type: 'null'
          description: Of that line. For hits and misses, both are in the unit of
            the link, for a typical flaw.
        slope_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The standard deviation of the slope between inspectors.
        equal_scatter_p:
          anyOf:
          - type: number
          - type: 'null'
          description: The p of the test that all inspectors' signals scatter alike.
            It is None for hits and misses.
        facilities:
          additionalProperties:
            $ref: '#/components/schemas/PopulationFacility'
          description: Each facility's curve, by name. It is empty without two facilities.
          type: object
        weighted:
          anyOf:
          - $ref: '#/components/schemas/PopulationFacility'
          - type: 'null'
          description: The mean of the facilities' curves, by weight. It is None without
            two facilities.
        excluded:
          description: The readings that the user left out.
          items:
            $ref: '#/components/schemas/CurveExclusion'
          type: array
        with_excluded:
          anyOf:
          - $ref: '#/components/schemas/CurveSizes'
          - type: 'null'
          description: The population's sizes with the excluded readings put back.
            It is None where none was excluded.
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: The decision threshold, in the signal unit. It is None for
            hits and misses, or if thresholds differ.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on the false calls of all inspectors together.
            It is None without unflawed sites.
        n_inspectors:
          description: The number of inspectors.
          type: integer
        n_flaws:
          description: The number of flaws that were fitted.
          type: integer
        n_readings:
          description: The number of readings of those flaws.
          type: integer
        n_noise:
          description: The number of unflawed sites that were read.
          type: integer
        sizes_tested:
          description: The smallest and the largest flaw that were fitted, in the
            size unit.
          maxItems: 2
          minItems: 2
          prefixItems:
          - type: number
          - type: number
          type: array
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw sizes. It is None where the data names none.
        signal_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of signals. It is None where the data names none.
      required:
      - a90
      - a90_95
      - a_pod
      - a_pod_upper
      - extrapolated
      - verdict
      - failure
      - model
      - a50
      - supported_size
      - new_inspector_a90_95
      - new_inspector_a_pod_upper
      - tolerance_size
      - inspectors
      - scatter
      - intercept
      - slope
      - slope_sd
      - equal_scatter_p
      - facilities
      - weighted
      - excluded
      - with_excluded
      - threshold
      - pof_upper
      - n_inspectors
      - n_flaws
      - n_readings
      - n_noise
      - sizes_tested
      - size_unit
      - signal_unit
      title: PopulationResults
      type: object
    PopulationScatter:
      description: Where the scatter comes from, and what follows for a larger study.
      properties:
        flaws:
          anyOf:
          - $ref: '#/components/schemas/PopulationSource'
          - type: 'null'
          description: Flaws of one size differ. It is None, and counts as repeats,
            where no flaw had two inspectors.
        inspectors:
          $ref: '#/components/schemas/PopulationSource'
          description: Inspectors differ.
        pairs:
          anyOf:
          - $ref: '#/components/schemas/PopulationSource'
          - type: 'null'
          description: An inspector reads one flaw in their own way. It is None, and
            counts as repeats, without repeats.
        repeats:
          $ref: '#/components/schemas/PopulationSource'
          description: One reading differs from the next.
        helps_most:
          anyOf:
          - enum:
            - flaws
            - inspectors
            type: string
          - type: 'null'
          description: Whether twice the flaws or twice the inspectors would lower
            the bound more.
        with_twice_the_flaws:
          anyOf:
          - type: number
          - type: 'null'
          description: The likely a_pod_upper of a study with twice as many flaws.
        with_twice_the_inspectors:
          anyOf:
          - type: number
          - type: 'null'
          description: The likely a_pod_upper of a study with twice as many inspectors.
      required:
      - flaws
      - inspectors
      - pairs
      - repeats
      - helps_most
      - with_twice_the_flaws
      - with_twice_the_inspectors
      title: PopulationScatter
      type: object
    PopulationSource:
      description: One source of scatter, for flaws of about the size a_pod.
      properties:
        sd:
          description: Its standard deviation, in the transformed signal or, for hits
            and misses, in the unit of the link.
          type: number
        share:
          description: Its share of the variance, as a fraction.
          type: number
      required:
      - sd
      - share
      title: PopulationSource
      type: object
    PossibleAnswer:
      type: object
      properties:
        text:
          type: string
        option:
          type: string
          description: The option that gives this answer.
        effect:
          type: string
          description: Whether it gives what is stored. Empty where that is not known.
      required:
      - effect
      - option
      - text
    Problem:
      type: object
      properties:
        sheet:
          type: string
        row:
          type:
          - integer
          - 'null'
        column:
          type: string
        value:
          type:
          - string
          - 'null'
        cause:
          type: string
        remedy:
          type: string
        option:
          type: string
        choices:
          type: array
          items:
            type: string
        first_values:
          type: array
          items:
            type: string
        answers:
          type: array
          items:
            $ref: '#/components/schemas/Answer'
          description: Where the problem is a question.
      required:
      - cause
      - choices
      - column
      - option
      - remedy
      - row
      - sheet
      - value
    Procedure:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          maxLength: 120
        revision:
          type: string
          maxLength: 20
        method:
          enum:
          - ET
          - UT
          - PT
          - MT
          - RT
          - other
          type: string
          description: |-
            * `ET` - Eddy current (ET)
            * `UT` - Ultrasonic (UT)
            * `PT` - Penetrant (PT)
            * `MT` - Magnetic particle (MT)
            * `RT` - Radiographic (RT)
            * `other` - Other
          x-spec-enum-id: cc30343e6812cea0
        signal_unit:
          type: string
          description: Such as V or %FSH.
          maxLength: 30
        recording_floor:
          type:
          - number
          - 'null'
          format: double
          description: A reading at or below it is censored.
        saturation:
          type:
          - number
          - 'null'
          format: double
          description: A reading at or above it is censored.
        equipment_settings:
          type: object
          additionalProperties:
            type: string
          description: 'Such as {"frequency": "2 MHz"}.'
        description:
          type: string
          maxLength: 5000
        threshold:
          type:
          - number
          - 'null'
          format: double
          readOnly: true
        approved_threshold:
          type:
          - number
          - 'null'
          format: double
          readOnly: true
          description: Null also while it is suspended. Where scopes have their own,
            it is the lowest.
        suspended:
          type: boolean
          readOnly: true
          description: Field noise has stopped its use.
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - approved_threshold
      - created_at
      - id
      - method
      - name
      - program
      - suspended
      - threshold
    ProcedureRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 120
        revision:
          type: string
          maxLength: 20
        method:
          enum:
          - ET
          - UT
          - PT
          - MT
          - RT
          - other
          type: string
          description: |-
            * `ET` - Eddy current (ET)
            * `UT` - Ultrasonic (UT)
            * `PT` - Penetrant (PT)
            * `MT` - Magnetic particle (MT)
            * `RT` - Radiographic (RT)
            * `other` - Other
          x-spec-enum-id: cc30343e6812cea0
        signal_unit:
          type: string
          description: Such as V or %FSH.
          maxLength: 30
        recording_floor:
          type:
          - number
          - 'null'
          format: double
          description: A reading at or below it is censored.
        saturation:
          type:
          - number
          - 'null'
          format: double
          description: A reading at or above it is censored.
        equipment_settings:
          type: object
          additionalProperties:
            type: string
          description: 'Such as {"frequency": "2 MHz"}.'
        description:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
      required:
      - method
      - name
      - program
    Process:
      type: object
      properties:
        role:
          type: string
        host:
          type: string
        pid:
          type: integer
        seen_at:
          type: string
          format: date-time
      required:
      - host
      - pid
      - role
      - seen_at
    ProcessChange:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        history:
          type: integer
        date:
          type: string
          format: date
          description: The first day of the new process.
        part:
          type: string
          description: Leave it empty for every part.
          maxLength: 160
        description:
          type: string
          title: What changed
          maxLength: 2000
        withdrawn_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        withdrawn_because:
          type: string
          readOnly: true
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - created_by
      - date
      - description
      - history
      - id
      - withdrawn_at
      - withdrawn_because
    ProcessChangeRequest:
      type: object
      properties:
        history:
          type: integer
        date:
          type: string
          format: date
          description: The first day of the new process.
        part:
          type: string
          description: Leave it empty for every part.
          maxLength: 160
        description:
          type: string
          minLength: 1
          title: What changed
          maxLength: 2000
      required:
      - date
      - description
      - history
    ProductionCase:
      description: One feature, or one report with counts, with all its records.
      properties:
        name:
          description: The part, the serial number and the feature, as PART / SERIAL
            / FEATURE.
          type: string
        feature_type:
          description: The type of the feature. It is empty where the records give
            none.
          type: string
        date:
          description: The day of its first rejection, or else of its first inspection.
            It is empty where none is recorded.
          type: string
        history:
          description: Its records, in words.
          type: string
        rejections:
          description: The number of rejections that it counts as.
          type: integer
        size:
          anyOf:
          - type: number
          - type: 'null'
          description: The largest flaw size that was recorded, in the history's unit.
            It is None where there is none.
        dispositions:
          description: What its records say was done with the hardware.
          items:
            type: string
          type: array
        ruling:
          description: The name of the case or disposition whose ruling decided it.
            It is empty where no ruling did.
          type: string
      required:
      - name
      - feature_type
      - date
      - history
      - rejections
      - size
      - dispositions
      - ruling
      title: ProductionCase
      type: object
    ProductionDryRun:
      type: object
      properties:
        columns:
          type: array
          items:
            type: object
            additionalProperties:
              type: string
          readOnly: true
          description: Each has name and role.
        rows:
          type: array
          items:
            type: object
            additionalProperties: {}
          readOnly: true
          description: The first 20, each with its number and cells.
        notes:
          type: array
          items:
            type: string
      required:
      - columns
      - notes
      - rows
    ProductionImport:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        history:
          type:
          - integer
          - 'null'
        number:
          type:
          - integer
          - 'null'
          maximum: 2147483647
          minimum: 0
          description: Its place among the history's imports.
        filename:
          type: string
          maxLength: 255
        sha256:
          type: string
          maxLength: 64
        options:
          type: object
          additionalProperties: {}
          description: How the file is read.
        status:
          enum:
          - draft
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          type: string
          description: |-
            * `draft` - Draft
            * `queued` - Queued
            * `running` - Running
            * `succeeded` - Succeeded
            * `failed` - Failed
            * `cancelled` - Cancelled
          x-spec-enum-id: a106b2fd6325d4a6
        progress:
          type: number
          format: double
        step:
          type: string
          maxLength: 120
        error:
          type: string
        problems:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: Why it failed, cell by cell.
        rows:
          type:
          - integer
          - 'null'
          maximum: 2147483647
          minimum: 0
          description: Records that it holds.
        added:
          type:
          - integer
          - 'null'
          maximum: 2147483647
          minimum: 0
          description: Those that were not stored already.
        notes:
          type: array
          items:
            type: string
        doubts:
          type: array
          items:
            type: string
          description: What may have been misread.
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        withdrawn_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        withdrawn_because:
          type: string
          readOnly: true
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        reader_version:
          type:
          - integer
          - 'null'
          readOnly: true
          description: Of the reader that imported it. Null for the first release.
        flagged:
          type: boolean
          readOnly: true
          description: Today's reader does not read the file as it was stored.
        replaces:
          type:
          - integer
          - 'null'
          readOnly: true
          description: The flagged import of the same file, whose place this one takes.
      required:
      - created_at
      - created_by
      - doubts
      - filename
      - flagged
      - id
      - notes
      - options
      - problems
      - program
      - reader_version
      - replaces
      - sha256
      - withdrawn_at
      - withdrawn_because
    ProductionRecord:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        withdrawn:
          type: boolean
          description: Whether its import was withdrawn.
        source:
          type: integer
          maximum: 2147483647
          minimum: 0
          description: The number of its import.
        row:
          type: integer
          maximum: 2147483647
          minimum: 0
        part:
          type: string
          maxLength: 160
        serial:
          type: string
          maxLength: 160
        feature:
          type: string
          maxLength: 160
        feature_type:
          type: string
          maxLength: 160
        material:
          type: string
          maxLength: 160
        method:
          type: string
          maxLength: 160
        specification:
          type: string
          maxLength: 160
        date:
          type:
          - string
          - 'null'
          format: date
        stage:
          enum:
          - initial
          - reinspection
          type: string
          description: |-
            * `initial` - initial
            * `reinspection` - reinspection
          x-spec-enum-id: 864e8a0a0992cd7b
        outcome:
          enum:
          - pass
          - report
          - reject
          - counts
          - ''
          type: string
          description: |-
            * `pass` - pass
            * `report` - report
            * `reject` - reject
            * `counts` - counts
          x-spec-enum-id: 49d654619c44dfab
        inspected:
          type: integer
          maximum: 2147483647
          minimum: -2147483648
        rejected:
          type: integer
          maximum: 2147483647
          minimum: -2147483648
        reported:
          type: integer
          maximum: 2147483647
          minimum: -2147483648
        disposition:
          type: string
          maxLength: 160
        size:
          type:
          - number
          - 'null'
          format: double
        history:
          type: integer
      required:
      - disposition
      - feature
      - feature_type
      - history
      - id
      - inspected
      - material
      - method
      - part
      - rejected
      - reported
      - row
      - serial
      - source
      - specification
      - stage
      - withdrawn
    Program:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        slug:
          type: string
          title: Short name
          description: Names the program in addresses and in the API, and cannot be
            changed.
          pattern: ^[a-z][a-z0-9_-]*$
          maxLength: 40
        name:
          type: string
          maxLength: 120
        description:
          type: string
          maxLength: 5000
        likelihood_limits:
          type: array
          items:
            type: number
            format: double
          description: 'If the program has a risk matrix of its own: the four probabilities
            at which levels 2 to 5 begin.'
        quorum:
          type: integer
          maximum: 32767
          minimum: 1
          description: The board members who must concur before the technical authority
            can approve.
        marking:
          type: string
          description: Stands on every page that leaves the site, such as an export-control
            notice.
          maxLength: 200
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - id
      - name
      - slug
    ProgramRequest:
      type: object
      properties:
        slug:
          type: string
          minLength: 1
          title: Short name
          description: Names the program in addresses and in the API, and cannot be
            changed.
          pattern: ^[a-z][a-z0-9_-]*$
          maxLength: 40
        name:
          type: string
          minLength: 1
          maxLength: 120
        description:
          type: string
          maxLength: 5000
        likelihood_limits:
          type: array
          items:
            type: number
            format: double
          description: 'If the program has a risk matrix of its own: the four probabilities
            at which levels 2 to 5 begin.'
        quorum:
          type: integer
          maximum: 32767
          minimum: 1
          description: The board members who must concur before the technical authority
            can approve.
        marking:
          type: string
          description: Stands on every page that leaves the site, such as an export-control
            notice.
          maxLength: 200
      required:
      - name
      - slug
    Qualification:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
        inspector:
          type:
          - integer
          - 'null'
        inspector_code:
          type: string
        procedure:
          type:
          - integer
          - 'null'
        threshold:
          type:
          - number
          - 'null'
          format: double
        flaw_size:
          type:
          - number
          - 'null'
          format: double
          readOnly: true
          description: Null for an inspector, who must not learn it.
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        applies_to:
          oneOf:
          - $ref: '#/components/schemas/Scope'
          - type: 'null'
          readOnly: true
          description: Null where it has no scope.
        scope_text:
          type: string
          readOnly: true
          description: The scope in words, or that there is none.
        valid_until:
          type:
          - string
          - 'null'
          format: date
          description: The last day of the approval.
        in_force:
          type: boolean
          description: Not expired. `clearance/` weighs everything else too.
        rules_flagged:
          type: boolean
          readOnly: true
          description: Today's rules would not pass it, or it could not be checked.
            It holds all the same.
      required:
      - applies_to
      - flaw_size
      - id
      - in_force
      - inspector
      - inspector_code
      - program
      - rules_flagged
      - scope_text
    QualifiedInspector:
      type: object
      properties:
        id:
          type: integer
        code:
          type: string
        review:
          type: integer
        flaw_size:
          type: number
          format: double
          description: That of the qualification.
        size_unit:
          type: string
        size_basis:
          type: string
        valid_until:
          type: string
          format: date
      required:
      - code
      - flaw_size
      - id
      - review
      - size_basis
      - size_unit
      - valid_until
    Queue:
      type: object
      properties:
        kind:
          type: string
        status:
          type: string
        count:
          type: integer
        oldest:
          type: string
          format: date-time
      required:
      - count
      - kind
      - oldest
      - status
    Reading:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        inspection:
          type: integer
        site:
          type: integer
        site_name:
          type: string
        outcome:
          enum:
          - signal
          - below
          - above
          - hit
          - miss
          - not_inspected
          type: string
          description: |-
            * `signal` - Signal
            * `below` - Below
            * `above` - Above
            * `hit` - Hit
            * `miss` - Miss
            * `not_inspected` - Not inspected
          x-spec-enum-id: af56d7149c48a65b
        signal:
          type:
          - number
          - 'null'
          format: double
          description: For a censored signal, the limit that it lies beyond.
        gain_db:
          type:
          - number
          - 'null'
          format: double
        revision:
          type: integer
          maximum: 2147483647
          minimum: 0
      required:
      - id
      - inspection
      - outcome
      - site
      - site_name
    RecordFunnel:
      description: How the rows of a production history became its numbers of inspections
        and rejections.
      properties:
        rows:
          description: All rows of the history.
          type: integer
        other_parts:
          description: The rows that were removed because their part is outside the
            scope.
          type: integer
        other_feature_types:
          description: The rows that were removed because their feature type is outside
            the scope.
          type: integer
        other_methods:
          description: The rows that were removed because their NDE method is outside
            the scope.
          type: integer
        other_dates:
          description: The rows that were removed because their date is outside the
            scope.
          type: integer
        before_process_change:
          description: The rows that were removed because they date from before a
            process change.
          type: integer
        abandoned:
          description: The rows that were removed because their form was abandoned
            or is incomplete.
          type: integer
        duplicates:
          description: The rows that were removed because they repeat another row.
          type: integer
        conflicting_duplicates:
          description: The rows that were removed because another row gives the same
            inspection a worse outcome.
          type: integer
        further_inspections:
          description: The rows that were removed because their feature is already
            counted, such as reinspections.
          type: integer
        initially_rejected:
          description: The features that the initial inspection rejected.
          type: integer
        cleared:
          description: The initial rejections that a reinspection cleared.
          type: integer
        found_later:
          description: The features that only a reinspection rejected.
          type: integer
        ruled_in:
          description: The rejections that count only because of an engineer's ruling.
          type: integer
        ruled_out:
          description: The rejections that an engineer's ruling cleared.
          type: integer
      required:
      - rows
      - other_parts
      - other_feature_types
      - other_methods
      - other_dates
      - before_process_change
      - abandoned
      - duplicates
      - conflicting_duplicates
      - further_inspections
      - initially_rejected
      - cleared
      - found_later
      - ruled_in
      - ruled_out
      title: RecordFunnel
      type: object
    RecordPage:
      type: object
      properties:
        next:
          type:
          - string
          - 'null'
          format: uri
        results:
          type: array
          items:
            $ref: '#/components/schemas/ProductionRecord'
      required:
      - next
      - results
    RedundancyAnalysis:
      description: Gives the POD of inspecting twice from the joint hits, beside what
        independence would promise.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: redundancy
            default: redundancy
          parameters:
            $ref: '#/components/schemas/RedundancyParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/RedundancyResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    RedundancyHits:
      description: How many flaws each of the two inspections found.
      properties:
        both:
          description: The flaws that both found.
          type: integer
        first_only:
          description: The flaws that only the first found.
          type: integer
        second_only:
          description: The flaws that only the second found.
          type: integer
        neither:
          description: The flaws that both missed.
          type: integer
      required:
      - both
      - first_only
      - second_only
      - neither
      title: RedundancyHits
      type: object
    RedundancyParameters:
      description: What an analysis of two inspections together can be asked.
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: 'Decision threshold. Only for signals: one above it is a hit.'
          x-prominent: true
        first:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: First inspection. Needed where there are more than two.
          x-names: inspections
          x-prominent: true
        second:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Second inspection. Needed where there are more than two.
          x-names: inspections
          x-prominent: true
        size_transform:
          description: 'Size transform. The scale of flaw size on which each curve
            is fitted. Default: "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        link:
          description: 'Link. The shape of each curve. Default: "logit".'
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          type: string
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
      title: RedundancyParameters
      type: object
    RedundancyResults:
      description: What two inspections find together, beside what independence would
        promise.
      properties:
        verdict:
          description: Always None, because this analysis neither passes nor fails.
          type: 'null'
        first:
          description: The name of the first inspection.
          type: string
        second:
          description: The name of the second inspection.
          type: string
        n_flaws:
          description: The number of flaws that both read.
          type: integer
        hits:
          $ref: '#/components/schemas/RedundancyHits'
          description: Those flaws, counted by which inspections found them.
        pod_first:
          description: The share of the flaws that the first found.
          type: number
        pod_second:
          description: The share of the flaws that the second found.
          type: number
        pod:
          description: The share of the flaws that either found.
          type: number
        pod_lower:
          description: The exact lower confidence bound on that share.
          type: number
        pod_independent:
          description: The share that either would find if the two were independent.
          type: number
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The size that the two together find 90% of the time, in the
            size unit. It is None without a curve.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper bound on that size at the chosen confidence. It is
            None where the data gives none.
        a90_first:
          anyOf:
          - type: number
          - type: 'null'
          description: The a90 of the first alone, in the size unit. It is None where
            that gives no curve.
        a90_second:
          anyOf:
          - type: number
          - type: 'null'
          description: The a90 of the second alone, in the size unit. It is None where
            that gives no curve.
        a90_handbook:
          anyOf:
          - type: number
          - type: 'null'
          description: The a90 by the handbook's sum of three curves. It is None without
            them, or beyond the flaws tested.
        a90_independent:
          anyOf:
          - type: number
          - type: 'null'
          description: The a90 that independence would promise. It is None without
            both curves, or beyond the flaws tested.
        false_calls:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of unflawed sites that either called. It is None
            where both read no unflawed site.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The share of the unflawed sites that either called. It is None
            where false_calls is.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The exact upper confidence bound on that share. It is None
            where false_calls is.
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw sizes. It is None where the data names none.
      required:
      - verdict
      - first
      - second
      - n_flaws
      - hits
      - pod_first
      - pod_second
      - pod
      - pod_lower
      - pod_independent
      - a90
      - a90_95
      - a90_first
      - a90_second
      - a90_handbook
      - a90_independent
      - false_calls
      - pof
      - pof_upper
      - size_unit
      title: RedundancyResults
      type: object
    RefusedMail:
      type: object
      properties:
        id:
          type: integer
        recipient:
          type: string
        at:
          type: string
          format: date-time
          description: When it was last tried.
        answer:
          type: string
        attempts:
          type: integer
        next_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Null once it is given up.
      required:
      - answer
      - at
      - attempts
      - id
      - next_attempt_at
      - recipient
    RemoveTableRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        reason:
          type: string
          writeOnly: true
          description: Why the table is removed. Required.
          maxLength: 5000
      required:
      - program
    RemovedTable:
      type: object
      properties:
        rows_removed:
          type: integer
      required:
      - rows_removed
    RepeatRequest:
      type: object
      properties:
        name:
          type: string
          default: ''
          maxLength: 200
        parameters:
          type: object
          additionalProperties: {}
          description: Only those to change. The method checks them.
    Rereading:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          description: Of the file, or of the analysis.
        readings_import:
          type:
          - integer
          - 'null'
          description: In `imports/`.
        production_import:
          type:
          - integer
          - 'null'
        analysis:
          type:
          - integer
          - 'null'
        state:
          enum:
          - waiting
          - same
          - flagged
          - confirmed
          - replaced
          type: string
          description: |-
            * `waiting` - Not read again yet
            * `same` - Reads the same
            * `flagged` - Flagged
            * `confirmed` - Confirmed as stored
            * `replaced` - Imported again
          x-spec-enum-id: 00628febbb62dc9e
        reader_version:
          type: integer
          maximum: 32767
          minimum: 0
          description: Of the reader that last read it again; 0 while it waits.
        read_at:
          type:
          - string
          - 'null'
          format: date-time
        differences:
          $ref: '#/components/schemas/Comparison'
        sites_differ:
          type: boolean
          description: Then the flag bears on every inspection of its set.
        settled_by:
          type:
          - string
          - 'null'
        settled_at:
          type:
          - string
          - 'null'
          format: date-time
        reason:
          type: string
          description: Why the stored data is right.
        replaced_by:
          type:
          - integer
          - 'null'
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
          description: The new import, of the same kind.
        left_to_do:
          type: array
          items:
            type: string
          description: Later changes that the new import could not take over.
      required:
      - differences
      - id
      - left_to_do
      - name
      - program
      - readings_import
      - settled_by
      - sites_differ
    RereadingProgress:
      type: object
      properties:
        reader_version:
          type: integer
        read:
          type: integer
          description: Earlier imports that were read again with that version.
        waiting:
          type: integer
        flagged:
          type: integer
          description: Those whose flag is not settled.
      required:
      - flagged
      - read
      - reader_version
      - waiting
    RevalidateAnalysis:
      description: Checks each flaw's response against its original range, and a set
        against its master set.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: revalidate
            default: revalidate
          parameters:
            $ref: '#/components/schemas/RevalidateParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/RevalidateResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    RevalidateFlaw:
      description: One flaw's new response, beside the range of its original ones.
      properties:
        site:
          description: The name of the flaw's site.
          type: string
        response:
          description: The new response, in the unit of the signals.
          type: number
        low:
          description: The lowest original response, in the unit of the signals.
          type: number
        high:
          description: The highest original response, in the unit of the signals.
          type: number
        in_range:
          description: Whether the new response lies within the original range.
          type: boolean
        allowed:
          description: Whether it lies within that range once the allowance has widened
            it.
          type: boolean
        originals:
          description: The number of original responses.
          type: integer
        censored:
          description: Whether any of the responses is at or beyond a recording limit.
          type: boolean
        changed:
          anyOf:
          - type: boolean
          - type: 'null'
          description: Whether the new response lies outside the limits. It is None
            only in results stored without it.
        limits:
          anyOf:
          - maxItems: 2
            minItems: 2
            prefixItems:
            - type: number
            - type: number
            type: array
          - type: 'null'
          description: The lowest and highest response that the allowance or chance
            explains. None where `changed` is.
        detectable_loss:
          anyOf:
          - type: number
          - type: 'null'
          description: The share of its response whose loss is caught nine times in
            ten. It is None if censored.
      required:
      - site
      - response
      - low
      - high
      - in_range
      - allowed
      - originals
      - censored
      title: RevalidateFlaw
      type: object
    RevalidateParameters:
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        current:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: New inspection. Without one, the last. The others are the originals,
            or of the master set.
          x-names: inspections
          x-prominent: true
        allowance:
          description: 'Allowance. How far a response may lie outside its range, as
            a fraction. Scatter may add more. Default: 0.1.'
          maximum: 1
          minimum: 0
          type: number
          x-prominent: true
        tolerance:
          description: 'Tolerance of the whole set. Against its originals and its
            master set, as a fraction. Default: 0.1.'
          maximum: 1
          minimum: 0
          type: number
          x-prominent: true
      title: RevalidateParameters
      type: object
    RevalidateRatio:
      description: How many times as strongly the set now responds, as a geometric
        mean with its 90% interval.
      properties:
        estimate:
          description: The estimated ratio of the amplitudes.
          type: number
        lower:
          description: The lower end of its interval.
          type: number
        upper:
          description: The upper end of its interval.
          type: number
      required:
      - estimate
      - lower
      - upper
      title: RevalidateRatio
      type: object
    RevalidateResults:
      description: A new inspection of a specimen set, beside its original inspections
        and those of its master set.
      properties:
        verdict:
          description: Whether the flaws and the set respond as they should; inconclusive
            if a blocker prevents a pass.
          enum:
          - pass
          - fail
          - inconclusive
          type: string
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure shows that the set responds differently.
            It is None unless it fails.
        current:
          description: The name of the new inspection.
          type: string
        current_index:
          description: The position of the new inspection among those analysed, from
            0.
          type: integer
        changed:
          description: The sites whose response lies beyond the allowance, and further
            than chance explains.
          items:
            type: string
          type: array
        beyond_allowance:
          description: 'The sites beyond the fixed limits alone: the handbook''s range,
            widened by the allowance.'
          items:
            type: string
          type: array
        original_runs:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of original inspections. It is None only in results
            that were stored without it.
        repeatability:
          anyOf:
          - type: number
          - type: 'null'
          description: 'The standard deviation of a log signal between original runs:
            0.05 is 5%. None with one run.'
        detectable_loss:
          anyOf:
          - type: number
          - type: 'null'
          description: The median of the flaws' detectable losses, as a fraction.
            It is None where no flaw has one.
        outside_range:
          description: The number of flaws outside their original range, with no allowance.
          type: integer
        outside_range_by_chance:
          description: The number of unchanged flaws that chance alone is expected
            to put outside that range.
          type: number
        flaws:
          description: Each flaw that has both a new and an original response.
          items:
            $ref: '#/components/schemas/RevalidateFlaw'
          type: array
        shift:
          anyOf:
          - $ref: '#/components/schemas/RevalidateRatio'
          - type: 'null'
          description: The set against its own originals; None with fewer than three
            flaws whose signals were all measured.
        master_ratio:
          anyOf:
          - $ref: '#/components/schemas/RevalidateRatio'
          - type: 'null'
          description: The set against its master set, at equal flaw size; None without
            a master set or enough sized flaws.
      required:
      - verdict
      - current
      - current_index
      - changed
      - outside_range
      - outside_range_by_chance
      - flaws
      - shift
      - master_ratio
      title: RevalidateResults
      type: object
    Review:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        study:
          type:
          - integer
          - 'null'
          description: 'Default: that of its analyses.'
        program:
          type: string
          description: The program's short name.
        kind:
          enum:
          - threshold
          - capability
          - qualification
          - descope
          - equivalence
          - plan
          - failure
          type: string
          description: |-
            * `threshold` - Decision threshold
            * `capability` - Capability of a procedure
            * `qualification` - Qualification of an inspector
            * `descope` - Descope risk
            * `equivalence` - Drop-in replacement
            * `plan` - Plan of a demonstration
            * `failure` - Failed demonstration
          x-spec-enum-id: dd47d05585a61187
        title:
          type: string
          maxLength: 200
        analyses:
          type: array
          items:
            type: integer
          description: Only a plan may have none.
        procedure:
          type:
          - integer
          - 'null'
        inspector:
          type:
          - integer
          - 'null'
        threshold:
          type:
          - number
          - 'null'
          format: double
        flaw_size:
          type:
          - number
          - 'null'
          format: double
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        qualify_until:
          type:
          - string
          - 'null'
          format: date
          description: The last day of the qualification.
        scope:
          type: string
          description: What would be dropped or replaced, and where.
          maxLength: 500
        cause:
          type: string
          description: Why the demonstration failed.
          maxLength: 5000
        corrective_action:
          type: string
          description: What will be changed, and what will be tested again.
          maxLength: 5000
        material:
          type: string
          maxLength: 120
        geometry:
          type: string
          maxLength: 120
        flaw_type:
          type: string
          title: Kind of flaw
          maxLength: 120
        surface_condition:
          type: string
          maxLength: 120
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
          x-spec-enum-id: c6b9543cbba0d5e6
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - NOT_STATED
        inspectors:
          type: array
          items:
            type: integer
          description: All whom it qualifies, in place of `inspector`.
        zones:
          type: array
          items:
            type: integer
          description: The critical zones that a descope frees.
        plan:
          oneOf:
          - $ref: '#/components/schemas/DemonstrationPlan'
          - type: 'null'
          description: Only the kind `plan` has it.
        rationale:
          type: string
          description: Why the board should agree.
          maxLength: 5000
        state:
          enum:
          - draft
          - submitted
          - returned
          - approved
          - rejected
          - withdrawn
          - superseded
          - revoked
          - acknowledged
          type: string
          description: |-
            * `draft` - Draft
            * `submitted` - Submitted
            * `returned` - Returned
            * `approved` - Approved
            * `rejected` - Rejected
            * `withdrawn` - Withdrawn
            * `superseded` - Superseded
            * `revoked` - Revoked
            * `acknowledged` - Acknowledged
          x-spec-enum-id: 5a15b7d7fd25b268
          readOnly: true
        revision:
          type: integer
          readOnly: true
          description: The last that was submitted.
        valid_until:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
          description: The last day of the approval.
        flagged_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        applies_to:
          oneOf:
          - $ref: '#/components/schemas/Scope'
          - type: 'null'
          readOnly: true
          description: Null where it has no scope.
        scope_text:
          type: string
          readOnly: true
          description: The scope in words, or that there is none.
        limits:
          type: string
          readOnly: true
          description: What its last revision holds for besides the scope.
        in_force:
          type: boolean
          readOnly: true
          description: Approved, and not expired.
        changed:
          type:
          - string
          - 'null'
          readOnly: true
          description: What has changed under it, while it is submitted or approved.
        analysis_flagged:
          type: boolean
          readOnly: true
          description: Whether its data may have been misread. See `rereadings/`.
        rules_flagged:
          type: boolean
          readOnly: true
          description: It is submitted or in force, and today's rules would not pass
            it, or could not check it.
        rules_reasons:
          type: array
          items:
            type: string
          readOnly: true
          description: Why, for each analysis that is the cause.
        conditions:
          type:
          - string
          - 'null'
          readOnly: true
        steps:
          type: array
          items:
            type: object
          readOnly: true
          description: Submissions, comments and signatures, each with its seal.
        amendments:
          type:
          - array
          - 'null'
          items:
            type: object
          readOnly: true
          description: As in the last revision. Null for a draft, or if release 0.1
            made it. One for each analysis whose data was changed since its import.
            Each has analysis, changes (subject, old, new, by, at, reason and note),
            outcomes (from the data as imported to the data as analysed), turned and
            turned_by. In a qualification of several, `inspectors` has the last three
            for each.
        departures:
          type: array
          items:
            type: object
          readOnly: true
          description: As in the last revision. From the approved plan. Each has aspect,
            what, planned, actual, plan (a review) and response.
        attempts:
          type: array
          items:
            type: object
          readOnly: true
          description: As in the last revision. All demonstrations of its procedure
            and scope, if there are others. Each has day, study, study_name, procedure,
            inspectors, analysis, verdict, conclusion, is_cited, is_linked and write_up.
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - amendments
      - analysis_flagged
      - applies_to
      - attempts
      - changed
      - conditions
      - created_at
      - created_by
      - departures
      - flagged_at
      - id
      - in_force
      - kind
      - limits
      - program
      - revision
      - rules_flagged
      - rules_reasons
      - scope_text
      - state
      - steps
      - valid_until
    ReviewRequest:
      type: object
      properties:
        study:
          type:
          - integer
          - 'null'
          description: 'Default: that of its analyses.'
        program:
          type: string
          description: The program's short name.
        kind:
          enum:
          - threshold
          - capability
          - qualification
          - descope
          - equivalence
          - plan
          - failure
          type: string
          description: |-
            * `threshold` - Decision threshold
            * `capability` - Capability of a procedure
            * `qualification` - Qualification of an inspector
            * `descope` - Descope risk
            * `equivalence` - Drop-in replacement
            * `plan` - Plan of a demonstration
            * `failure` - Failed demonstration
          x-spec-enum-id: dd47d05585a61187
        title:
          type: string
          maxLength: 200
        analyses:
          type: array
          items:
            type: integer
          description: Only a plan may have none.
        procedure:
          type:
          - integer
          - 'null'
        inspector:
          type:
          - integer
          - 'null'
        threshold:
          type:
          - number
          - 'null'
          format: double
        flaw_size:
          type:
          - number
          - 'null'
          format: double
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        qualify_until:
          type:
          - string
          - 'null'
          format: date
          description: The last day of the qualification.
        scope:
          type: string
          description: What would be dropped or replaced, and where.
          maxLength: 500
        cause:
          type: string
          description: Why the demonstration failed.
          maxLength: 5000
        corrective_action:
          type: string
          description: What will be changed, and what will be tested again.
          maxLength: 5000
        material:
          type: string
          maxLength: 120
        geometry:
          type: string
          maxLength: 120
        flaw_type:
          type: string
          title: Kind of flaw
          maxLength: 120
        surface_condition:
          type: string
          maxLength: 120
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
          x-spec-enum-id: c6b9543cbba0d5e6
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - NOT_STATED
        inspectors:
          type: array
          items:
            type: integer
          description: All whom it qualifies, in place of `inspector`.
        zones:
          type: array
          items:
            type: integer
          description: The critical zones that a descope frees.
        plan:
          oneOf:
          - $ref: '#/components/schemas/DemonstrationPlanRequest'
          - type: 'null'
          description: Only the kind `plan` has it.
        rationale:
          type: string
          description: Why the board should agree.
          maxLength: 5000
      required:
      - kind
      - program
    Revision:
      type: object
      properties:
        digest:
          type: string
        content:
          type: object
          additionalProperties: {}
          description: All that its signers were shown.
        changes:
          type: array
          items:
            type: object
            additionalProperties: {}
          readOnly: true
          description: Since the revision before. Each has what, before and after.
      required:
      - changes
      - content
      - digest
    Ruling:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        history:
          type: integer
        part:
          type: string
          maxLength: 160
        serial:
          type: string
          maxLength: 160
        feature:
          type: string
          maxLength: 160
        disposition:
          type: string
          maxLength: 160
        counts:
          type: boolean
          description: Whether it counts as a rejection.
        reason:
          type: string
          maxLength: 2000
        withdrawn_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        withdrawn_because:
          type: string
          readOnly: true
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - counts
      - created_at
      - created_by
      - history
      - id
      - reason
      - withdrawn_at
      - withdrawn_because
    RulingRequest:
      type: object
      properties:
        history:
          type: integer
        part:
          type: string
          maxLength: 160
        serial:
          type: string
          maxLength: 160
        feature:
          type: string
          maxLength: 160
        disposition:
          type: string
          maxLength: 160
        counts:
          type: boolean
          description: Whether it counts as a rejection.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - counts
      - history
      - reason
    Run:
      type: object
      properties:
        number:
          type: integer
          maximum: 32767
          minimum: 0
        condition:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
        inspection:
          type: integer
        inspector:
          type:
          - string
          - 'null'
        factors:
          type: object
          additionalProperties:
            type: string
        state:
          enum:
          - waiting
          - started
          - done
          - withdrawn
          type: string
          description: |-
            * `waiting` - waiting
            * `started` - started
            * `done` - done
            * `withdrawn` - withdrawn
          x-spec-enum-id: 500eaef8208b27e1
        sites_read:
          type: integer
      required:
      - condition
      - factors
      - inspection
      - inspector
      - number
      - sites_read
      - state
    RunRequest:
      type: object
      properties:
        number:
          type: integer
          maximum: 32767
          minimum: 0
        condition:
          type: integer
          maximum: 9223372036854775807
          minimum: 0
          format: int64
        inspection:
          type: integer
        inspector:
          type:
          - string
          - 'null'
          minLength: 1
        factors:
          type: object
          additionalProperties:
            type: string
            minLength: 1
        state:
          enum:
          - waiting
          - started
          - done
          - withdrawn
          type: string
          description: |-
            * `waiting` - waiting
            * `started` - started
            * `done` - done
            * `withdrawn` - withdrawn
          x-spec-enum-id: 500eaef8208b27e1
        sites_read:
          type: integer
      required:
      - condition
      - factors
      - inspection
      - inspector
      - number
      - sites_read
      - state
    SamplingAnalysis:
      description: Shows how often an LS-POD threshold goes wrong when the test flaws
        are no random sample of real ones, and which flaws to test, and how many.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: sampling
            default: sampling
          parameters:
            $ref: '#/components/schemas/SamplingParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/SamplingResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    SamplingParameters:
      properties:
        mean:
          description: Mean flaw signal. Of flaws of the target size.
          type: number
          x-prominent: true
        sd:
          description: Its standard deviation. As your sample shows it.
          exclusiveMinimum: 0
          type: number
          x-prominent: true
        noise_mean:
          description: Mean noise. At unflawed sites.
          type: number
          x-prominent: true
        noise_sd:
          description: Standard deviation of the noise. At unflawed sites.
          exclusiveMinimum: 0
          type: number
          x-prominent: true
        nominal_fraction:
          description: 'Nominal fraction. The share of real flaws whose signals are
            nominal. The lowest signals, the rest, are the worst case. Default: 0.7.'
          maximum: 0.99
          minimum: 0.01
          type: number
          x-prominent: true
        subtarget_factor:
          description: 'Sub-target factor. The mean signal of smaller flaws, as a
            share of the target''s. Default: 0.85.'
          maximum: 1
          minimum: 0.05
          type: number
          x-prominent: true
        flaws:
          description: 'Flaws in your sample. The number that gave the mean and the
            deviation. Default: 6.'
          maximum: 100000
          minimum: 2
          type: integer
        unflawed:
          anyOf:
          - maximum: 1000000000000
            minimum: 2
            type: integer
          - type: 'null'
          description: Noise readings. With it, condition 2B is shown too.
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: Selected threshold. Its true POD and POF are shown.
        population_sd:
          anyOf:
          - exclusiveMinimum: 0
            type: number
          - type: 'null'
          description: Standard deviation of the population. What you assume of real
            flaws. Without one, the sample's.
        subtarget_fraction:
          description: 'Sub-target fraction. The share of smaller flaws in schemes
            E and F. Default: 1.0.'
          maximum: 1
          minimum: 0
          type: number
        subtarget_sd_factor:
          description: 'Sub-target scatter factor. Their standard deviation, as a
            share of the target''s. Default: 1.0.'
          maximum: 100
          minimum: 0.01
          type: number
        worst_case_fraction:
          description: 'Worst-case fraction. The share of worst-case flaws in scheme
            A. Default: 0.5.'
          maximum: 1
          minimum: 0
          type: number
        sources:
          description: 'Sources of variation. Only recorded: equal normal sources
            add up to the same population. Default: 3.'
          maximum: 100
          minimum: 1
          type: integer
        flaw_transform:
          description: 'Flaw signal transform. With log, the mean and the deviations
            are of logarithms. Default: "none".'
          enum:
          - none
          - log
          type: string
        noise_transform:
          description: 'Noise transform. With log, the mean and the deviation of the
            noise are of logarithms. Default: "none".'
          enum:
          - none
          - log
          type: string
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        pof:
          description: 'Allowed POF. As a fraction. Default: 0.01.'
          maximum: 0.5
          minimum: 1.0e-06
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        replicates:
          description: 'Repeats. Simulated samples of each scheme and size. Default:
            20000.'
          maximum: 200000
          minimum: 25
          type: integer
        seed:
          description: 'Seed. The same seed gives the same result. Default: 0.'
          maximum: 1000000000000
          minimum: 0
          type: integer
      required:
      - mean
      - sd
      - noise_mean
      - noise_sd
      title: SamplingParameters
      type: object
    SamplingResults:
      description: Which flaws to test and how many, with the risk under each scheme
        of choosing them.
      properties:
        verdict:
          description: Always None, because a study of sampling risk neither passes
            nor fails.
          type: 'null'
        recommended_scheme:
          anyOf:
          - type: string
          - type: 'null'
          description: The letter of the practical scheme that needs the fewest flaws.
            None if none meets both conditions.
        recommended_flaws:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of flaws that this scheme needs. None if no scheme
            is recommended.
        true_pod_limit:
          description: The signal that real flaws exceed with just the required POD.
          type: number
        true_pof_limit:
          description: The signal that noise exceeds with just the allowed POF.
          type: number
        pof_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper tolerance limit of your noise readings, as a signal.
            None without `unflawed`.
        pod_limit:
          description: The lower tolerance limit of your own sample of flaws, as a
            signal.
          type: number
        population_sd:
          description: The standard deviation that was assumed for real flaws, on
            the scale of `flaw_transform`.
          type: number
        population_sd_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: The deviation at which the true POD limit would be your sample's.
            None for a required POD of 50%.
        pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The true POD at the selected threshold, as a fraction. None
            without `threshold`.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The true POF at the selected threshold, as a fraction. None
            without `threshold`.
        schemes:
          additionalProperties:
            $ref: '#/components/schemas/SamplingScheme'
          description: The results of each scheme, by its letter from A to F.
          type: object
      required:
      - verdict
      - recommended_scheme
      - recommended_flaws
      - true_pod_limit
      - true_pof_limit
      - pof_limit
      - pod_limit
      - population_sd
      - population_sd_upper
      - pod
      - pof
      - schemes
      title: SamplingResults
      type: object
    SamplingRow:
      description: The thresholds that samples of one size give under one scheme.
        Thresholds are signals.
      properties:
        flaws:
          description: The number of flaws in each sample.
          type: integer
        threshold_mean:
          description: The mean of the thresholds.
          type: number
        threshold_sd:
          description: The standard deviation of the thresholds.
          type: number
        threshold_low:
          description: The 5th percentile of the thresholds.
          type: number
        threshold_high:
          description: The 95th percentile of the thresholds.
          type: number
        condition_1_fails:
          description: The fraction of the thresholds that lie above the true POD
            limit.
          type: number
        condition_2_fails:
          description: The fraction of the thresholds that lie below the true POF
            limit.
          type: number
        condition_2b_fails:
          anyOf:
          - type: number
          - type: 'null'
          description: The fraction of the thresholds below the estimated POF limit.
            It is given only with `unflawed`.
        pod_mean:
          description: The mean of the true POD at the thresholds, as a fraction.
          type: number
        pod_low:
          description: The 5th percentile of the true POD at the thresholds, as a
            fraction.
          type: number
        pof_mean:
          description: The mean of the true POF at the thresholds, as a fraction.
          type: number
        pof_high:
          description: The 95th percentile of the true POF at the thresholds, as a
            fraction.
          type: number
      required:
      - flaws
      - threshold_mean
      - threshold_sd
      - threshold_low
      - threshold_high
      - condition_1_fails
      - condition_2_fails
      - pod_mean
      - pod_low
      - pof_mean
      - pof_high
      title: SamplingRow
      type: object
    SamplingScheme:
      description: One way to choose the flaws. Means and deviations are on the scale
        of `flaw_transform`.
      properties:
        mean:
          description: The mean signal of the flaws that the scheme draws.
          type: number
        sd:
          description: The standard deviation of their signals.
          type: number
        mean_shift:
          description: How far their typical signal lies above that of all real flaws,
            in percent.
          type: number
        sd_shift:
          description: How far their standard deviation lies above that of all real
            flaws, in percent.
          type: number
        equivalent_mean:
          anyOf:
          - type: number
          - type: 'null'
          description: Your sample's mean with the scheme's shift taken out. None
            if the scheme's mean is not above 0.
        equivalent_sd:
          description: Your sample's standard deviation with the scheme's shift taken
            out.
          type: number
        equivalent_pod_limit:
          anyOf:
          - type: number
          - type: 'null'
          description: The POD limit that those two give, as a signal. None if there
            is no equivalent mean.
        smallest_sample:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of flaws from which every sample meets both conditions.
            None if 30 flaws do not.
        sizes:
          description: A row for each number of flaws from 3 to 30.
          items:
            $ref: '#/components/schemas/SamplingRow'
          type: array
      required:
      - mean
      - sd
      - mean_shift
      - sd_shift
      - equivalent_mean
      - equivalent_sd
      - equivalent_pod_limit
      - smallest_sample
      - sizes
      title: SamplingScheme
      type: object
    Scope:
      type: object
      description: The hardware that an approval applies to. A part that is empty
        or null is not stated.
      properties:
        material:
          type: string
        geometry:
          type: string
        flaw_type:
          type: string
        surface_condition:
          type: string
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          type: string
      required:
      - flaw_type
      - geometry
      - least_thickness
      - material
      - most_thickness
      - surface_condition
      - thickness_unit
    ScopeRequest:
      type: object
      description: The hardware that an approval applies to. A part that is empty
        or null is not stated.
      properties:
        material:
          type: string
          minLength: 1
        geometry:
          type: string
          minLength: 1
        flaw_type:
          type: string
          minLength: 1
        surface_condition:
          type: string
          minLength: 1
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          type: string
          minLength: 1
      required:
      - flaw_type
      - geometry
      - least_thickness
      - material
      - most_thickness
      - surface_condition
      - thickness_unit
    Search:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Found'
        next:
          type:
          - string
          - 'null'
      required:
      - next
      - results
    SheetSite:
      type: object
      description: A site as an inspector may see it.
      properties:
        id:
          type: integer
          readOnly: true
        specimen:
          type: string
        label:
          type: string
          description: Inspectors see it, so it should not hint at a flaw.
          maxLength: 90
      required:
      - id
      - label
      - specimen
    Site:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        specimen_set:
          type: integer
        specimen:
          type:
          - integer
          - 'null'
        label:
          type: string
          description: Inspectors see it, so it should not hint at a flaw.
          maxLength: 90
        flawed:
          type: boolean
        length:
          type:
          - number
          - 'null'
          format: double
        depth:
          type:
          - number
          - 'null'
          format: double
      required:
      - flawed
      - id
      - label
      - specimen_set
    SiteRequest:
      type: object
      properties:
        specimen_set:
          type: integer
        specimen:
          type:
          - integer
          - 'null'
        label:
          type: string
          minLength: 1
          description: Inspectors see it, so it should not hint at a flaw.
          maxLength: 90
        flawed:
          type: boolean
        length:
          type:
          - number
          - 'null'
          format: double
        depth:
          type:
          - number
          - 'null'
          format: double
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
      required:
      - flawed
      - label
      - specimen_set
    Specimen:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        specimen_set:
          type: integer
        label:
          type: string
          description: Inspectors see it, so it should not hint at a flaw.
          maxLength: 90
        notes:
          type: string
          maxLength: 5000
      required:
      - id
      - label
      - specimen_set
    SpecimenRequest:
      type: object
      properties:
        specimen_set:
          type: integer
        label:
          type: string
          minLength: 1
          description: Inspectors see it, so it should not hint at a flaw.
          maxLength: 90
        notes:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
      required:
      - label
      - specimen_set
    SpecimenSet:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          maxLength: 160
        material:
          type: string
          description: Such as Inconel 718.
          maxLength: 120
        geometry:
          type: string
          description: Such as bolt hole or flat plate.
          maxLength: 120
        flaw_type:
          type: string
          description: Such as fatigue crack or EDM notch.
          maxLength: 120
        surface_condition:
          type: string
          description: Such as etched or as machined.
          maxLength: 120
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
          x-spec-enum-id: c6b9543cbba0d5e6
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - NOT_STATED
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          x-spec-enum-id: 0edf9945877a4591
          description: |-
            The unit that the sizes are written in. Changing it converts nothing.

            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        size_basis:
          enum:
          - length
          - depth
          type: string
          x-spec-enum-id: 24bed60aad8f72ce
          title: Sized by
          description: |-
            The dimension that analyses take as the flaw size. For areas, leave it as it is.

            * `length` - Length
            * `depth` - Depth
        description:
          type: string
          maxLength: 5000
        flawed_sites:
          type: integer
          readOnly: true
        unflawed_sites:
          type: integer
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        master:
          type:
          - integer
          - 'null'
        revalidation_months:
          type:
          - integer
          - 'null'
          maximum: 240
          minimum: 1
          title: Months between revalidations
        revalidated_on:
          type:
          - string
          - 'null'
          format: date
          title: Last revalidated on
          description: A revalidation that passes sets it.
        revalidation_due:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
        studies:
          type: array
          items:
            type: integer
          readOnly: true
      required:
      - created_at
      - flawed_sites
      - id
      - name
      - program
      - revalidation_due
      - studies
      - unflawed_sites
    SpecimenSetRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 160
        material:
          type: string
          description: Such as Inconel 718.
          maxLength: 120
        geometry:
          type: string
          description: Such as bolt hole or flat plate.
          maxLength: 120
        flaw_type:
          type: string
          description: Such as fatigue crack or EDM notch.
          maxLength: 120
        surface_condition:
          type: string
          description: Such as etched or as machined.
          maxLength: 120
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
          x-spec-enum-id: c6b9543cbba0d5e6
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - NOT_STATED
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          x-spec-enum-id: 0edf9945877a4591
          description: |-
            The unit that the sizes are written in. Changing it converts nothing.

            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        size_basis:
          enum:
          - length
          - depth
          type: string
          x-spec-enum-id: 24bed60aad8f72ce
          title: Sized by
          description: |-
            The dimension that analyses take as the flaw size. For areas, leave it as it is.

            * `length` - Length
            * `depth` - Depth
        description:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
        master:
          type:
          - integer
          - 'null'
        revalidation_months:
          type:
          - integer
          - 'null'
          maximum: 240
          minimum: 1
          title: Months between revalidations
        revalidated_on:
          type:
          - string
          - 'null'
          format: date
          title: Last revalidated on
          description: A revalidation that passes sets it.
        study:
          type:
          - integer
          - 'null'
          writeOnly: true
          description: 'For a new set: a study that it serves.'
      required:
      - name
      - program
    StandardSize:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        source:
          type: string
          description: The document that the table comes from.
          maxLength: 200
        revision:
          type: string
          maxLength: 20
        method:
          enum:
          - ET
          - UT
          - PT
          - MT
          - RT
          - other
          type: string
          description: |-
            * `ET` - Eddy current (ET)
            * `UT` - Ultrasonic (UT)
            * `PT` - Penetrant (PT)
            * `MT` - Magnetic particle (MT)
            * `RT` - Radiographic (RT)
            * `other` - Other
          x-spec-enum-id: cc30343e6812cea0
        flaw_type:
          type: string
          title: Kind of crack
          maxLength: 120
        geometry:
          type: string
          description: Empty if it holds for any.
          maxLength: 120
        least_thickness:
          type:
          - number
          - 'null'
          format: double
        most_thickness:
          type:
          - number
          - 'null'
          format: double
        length:
          type:
          - number
          - 'null'
          format: double
        depth:
          type:
          - number
          - 'null'
          format: double
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
      required:
      - flaw_type
      - id
      - method
      - program
      - revision
      - size_unit
      - source
    StandardizationCheck:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        procedure:
          type: integer
        inspector:
          type:
          - string
          - 'null'
          description: The inspector's code.
          maxLength: 80
        label:
          type: string
          description: Such as the part, the station or the shift.
          maxLength: 200
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        responses:
          type: array
          items:
            type: number
            format: double
          maxItems: 3
          minItems: 3
        gain_db:
          type: number
          format: double
          maximum: 200.0
          minimum: -200.0
          title: Gain adjustment (dB)
        noise:
          type: number
          format: double
          description: Where the standard has no flaw.
        passed:
          type: boolean
          readOnly: true
        failures:
          readOnly: true
          description: Each limit that was broken, in words.
        signal_to_noise:
          type: number
          format: double
          readOnly: true
        limits:
          readOnly: true
      required:
      - created_at
      - created_by
      - failures
      - gain_db
      - id
      - limits
      - noise
      - passed
      - procedure
      - responses
      - signal_to_noise
    StandardizationCheckRequest:
      type: object
      properties:
        procedure:
          type: integer
        inspector:
          type:
          - string
          - 'null'
          minLength: 1
          description: The inspector's code.
          maxLength: 80
        label:
          type: string
          description: Such as the part, the station or the shift.
          maxLength: 200
        responses:
          type: array
          items:
            type: number
            format: double
          maxItems: 3
          minItems: 3
        gain_db:
          type: number
          format: double
          maximum: 200.0
          minimum: -200.0
          title: Gain adjustment (dB)
        noise:
          type: number
          format: double
          description: Where the standard has no flaw.
      required:
      - gain_db
      - noise
      - procedure
      - responses
    StandardizationLimits:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        procedure:
          type: integer
        references:
          type: array
          items:
            type: number
            format: double
          maxItems: 3
          minItems: 3
        tolerance:
          type: number
          format: double
          maximum: 1
          minimum: 0.001
          description: Of each response, as a fraction of its amplitude.
        most_gain_db:
          type: number
          format: double
          maximum: 200.0
          minimum: 0
          title: Most gain adjustment (dB)
          description: Up or down.
        least_signal_to_noise:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 1
          description: The first response over the noise.
      required:
      - id
      - least_signal_to_noise
      - most_gain_db
      - procedure
      - references
      - tolerance
    StandardizationLimitsRequest:
      type: object
      properties:
        procedure:
          type: integer
        references:
          type: array
          items:
            type: number
            format: double
          maxItems: 3
          minItems: 3
        tolerance:
          type: number
          format: double
          maximum: 1
          minimum: 0.001
          description: Of each response, as a fraction of its amplitude.
        most_gain_db:
          type: number
          format: double
          maximum: 200.0
          minimum: 0
          title: Most gain adjustment (dB)
          description: Up or down.
        least_signal_to_noise:
          type: number
          format: double
          maximum: 1000000.0
          minimum: 1
          description: The first response over the noise.
      required:
      - least_signal_to_noise
      - most_gain_db
      - procedure
      - references
      - tolerance
    Status:
      type: object
      properties:
        version:
          type: string
        database_bytes:
          type: integer
        problems:
          type: array
          items:
            type: string
        processes:
          type: array
          items:
            $ref: '#/components/schemas/Process'
        queue:
          type: array
          items:
            $ref: '#/components/schemas/Queue'
        rereading:
          $ref: '#/components/schemas/RereadingProgress'
        failures:
          type: array
          items:
            $ref: '#/components/schemas/Failure'
        failed_webhooks:
          type: integer
        failed_mail:
          type: integer
        refused_mail:
          type: array
          items:
            $ref: '#/components/schemas/RefusedMail'
      required:
      - database_bytes
      - failed_mail
      - failed_webhooks
      - failures
      - problems
      - processes
      - queue
      - refused_mail
      - rereading
      - version
    Study:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          maxLength: 200
        purpose:
          type: string
          description: What the study must show, and why.
          maxLength: 5000
        procedure:
          type:
          - integer
          - 'null'
        target_size:
          type:
          - number
          - 'null'
          format: double
          title: Target flaw size
          description: The smallest flaw that the inspection must find.
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        retest_of:
          type:
          - integer
          - 'null'
          description: The write-up of a failure. It is set once.
        specimen_sets:
          type: array
          items:
            type: integer
        inspections:
          type: array
          items:
            type: integer
          readOnly: true
        experiments:
          type: array
          items:
            type: integer
          readOnly: true
        histories:
          type: array
          items:
            type: integer
          readOnly: true
        analyses:
          type: array
          items:
            type: integer
          readOnly: true
        reviews:
          type: array
          items:
            type: integer
          readOnly: true
        next_step:
          allOf:
          - $ref: '#/components/schemas/NextStep'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - analyses
      - created_at
      - experiments
      - histories
      - id
      - inspections
      - name
      - next_step
      - program
      - reviews
    StudyRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          maxLength: 200
        purpose:
          type: string
          description: What the study must show, and why.
          maxLength: 5000
        procedure:
          type:
          - integer
          - 'null'
        target_size:
          type:
          - number
          - 'null'
          format: double
          title: Target flaw size
          description: The smallest flaw that the inspection must find.
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        retest_of:
          type:
          - integer
          - 'null'
          description: The write-up of a failure. It is set once.
        specimen_sets:
          type: array
          items:
            type: integer
      required:
      - name
      - program
    Suspension:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        procedure:
          type: integer
        batch:
          type: integer
        created_at:
          type: string
          format: date-time
          readOnly: true
        cause:
          type: string
          maxLength: 5000
        passing_batch:
          type:
          - integer
          - 'null'
        ended_by:
          type:
          - string
          - 'null'
          readOnly: true
        ended_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - batch
      - created_at
      - ended_by
      - id
      - procedure
    Threshold:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        procedure:
          type: integer
        value:
          type: number
          format: double
          title: Threshold
        target_size:
          type: number
          format: double
          title: Target flaw size
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
        rationale:
          type: string
          description: Where this threshold comes from.
          maxLength: 5000
        created_by:
          type:
          - string
          - 'null'
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        superseded_at:
          type:
          - string
          - 'null'
          format: date-time
          readOnly: true
        approved:
          type: boolean
          readOnly: true
        review:
          type:
          - integer
          - 'null'
          readOnly: true
          description: The review that approved it.
        approved_until:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
        applies_to:
          oneOf:
          - $ref: '#/components/schemas/Scope'
          - type: 'null'
          readOnly: true
          description: The scope of its review.
      required:
      - applies_to
      - approved
      - approved_until
      - created_at
      - created_by
      - id
      - procedure
      - review
      - size_unit
      - superseded_at
      - target_size
      - value
    ThresholdChoices:
      description: Three thresholds that meet both requirements (NASA/TM-20210018515,
        section 2.5.2).
      properties:
        fewest_misses:
          description: The lowest threshold that keeps false calls within the allowed
            POF.
          type: number
        midpoint:
          description: Halfway between the other two.
          type: number
        fewest_false_calls:
          description: The highest threshold at which the required POD is shown.
          type: number
      required:
      - fewest_misses
      - midpoint
      - fewest_false_calls
      title: ThresholdChoices
      type: object
    ThresholdRequest:
      type: object
      properties:
        procedure:
          type: integer
        value:
          type: number
          format: double
          title: Threshold
        target_size:
          type: number
          format: double
          title: Target flaw size
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
        rationale:
          type: string
          description: Where this threshold comes from.
          maxLength: 5000
      required:
      - procedure
      - size_unit
      - target_size
      - value
    Token:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        name:
          type: string
          description: What will use it, such as the name of a lab system.
          maxLength: 80
        prefix:
          type: string
          maxLength: 16
        read_only:
          type: boolean
        state:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
        expires_at:
          type: string
          format: date-time
        revoked_at:
          type:
          - string
          - 'null'
          format: date-time
        last_used_at:
          type:
          - string
          - 'null'
          format: date-time
      required:
      - created_at
      - expires_at
      - id
      - name
      - prefix
      - state
    TransferAnalysis:
      description: Gives a90/95 for cracks in a part that has only notches, from the
        signals of cracks in coupons and of notches in both.
      allOf:
      - $ref: '#/components/schemas/AnalysisRecord'
      - type: object
        properties:
          method:
            type: string
            const: transfer
            default: transfer
          parameters:
            $ref: '#/components/schemas/TransferParameters'
          results:
            oneOf:
            - $ref: '#/components/schemas/TransferResults'
            - type: 'null'
            description: Null until the analysis has succeeded.
        required:
        - method
        - parameters
        - results
    TransferCell:
      description: The readings of one kind of flaw in one kind of specimen, and their
        line on the transformed scales.
      properties:
        flaws:
          description: The number of flaws.
          type: integer
        readings:
          description: The number of readings.
          type: integer
        censored:
          description: How many of the readings are censored.
          type: integer
        size_min:
          description: The smallest flaw, in the size unit.
          type: number
        size_max:
          description: The largest flaw, in the size unit.
          type: number
        intercept:
          anyOf:
          - type: number
          - type: 'null'
          description: The intercept of their own line. It is None where no line could
            be fitted.
        slope:
          anyOf:
          - type: number
          - type: 'null'
          description: Its slope. It is None without a line.
        residual_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The scatter about it, by maximum likelihood. It is None without
            a line.
        error_share:
          anyOf:
          - type: number
          - type: 'null'
          description: This line's share of the error of the transfer, as a fraction.
            Cracks in the part have none.
      required:
      - flaws
      - readings
      - censored
      - size_min
      - size_max
      - intercept
      - slope
      - residual_sd
      - error_share
      title: TransferCell
      type: object
    TransferParameters:
      description: What a transfer can be asked.
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Smallest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          description: Largest flaw size. Picks flaws from a wider set; this size
            is included.
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Recording floor. A reading at or below it is censored.
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Saturation. A reading at or above it is censored.
          x-only-with: data
        reference_gain_db:
          anyOf:
          - maximum: 200.0
            minimum: -200.0
            type: number
          - type: 'null'
          description: 'Reference gain (dB). Where readings carry their own gains:
            the gain at which the threshold applies.'
          x-only-with: data
        size_transform:
          description: 'Size transform. It should make all three lines straight. Default:
            "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        pod:
          description: 'Required POD. Probability of detection, as a fraction. Default:
            0.9.'
          maximum: 0.999999
          minimum: 0.5
          type: number
        confidence:
          description: 'Confidence. One-sided, as a fraction. Default: 0.95.'
          maximum: 0.9999
          minimum: 0.5
          type: number
        seed:
          description: 'Seed. The same seed gives the same result. Default: 0.'
          maximum: 1000000000000
          minimum: 0
          type: integer
        exclude:
          additionalProperties:
            type: string
          description: Excluded readings. Each is a site, or "SITE @ INSPECTION",
            with the reason for leaving it out. The report lists them.
          maxProperties: 200
          type: object
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          description: Decision threshold. The signal above which a flaw in the part
            is called. Without one, the threshold for the required size is found.
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: 'Required flaw size. With it there is a verdict: a90/95 of
            cracks in the part must be no larger.'
          x-prominent: true
        crack_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          description: 'Crack size to match. The report gives a notch that responds
            like it. Default: the required size, or a90/95.'
          x-prominent: true
        signal_transform:
          description: 'Signal transform. With log, the part changes the signals of
            cracks and notches by the same ratio. Decibels take none by default. Default:
            "log".'
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        size_power:
          anyOf:
          - maximum: 2
            minimum: -2
            type: number
          - type: 'null'
          description: Power of the size. For the power transform.
        signal_power:
          anyOf:
          - maximum: 2
            minimum: -2
            type: number
          - type: 'null'
          description: Power of the signal. For the power transform.
        holds_for:
          description: 'Inspectors that it holds for. With three or more inspectors,
            the bound can allow for those who were not tested. Default: "any".'
          enum:
          - any
          - these
          type: string
          x-labels:
            any: any inspector
            these: these inspectors only
        flaw_type_column:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Column of the flaw type. Only where podweb does not find it.
          x-names: groupings
        geometry_column:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Column of the geometry. Only where podweb does not find it.
          x-names: groupings
        crack_names:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Names for a crack. Only for words that podweb does not know.
            Separate several with commas.
        notch_names:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Names for a notch. Only for words that podweb does not know.
            Separate several with commas.
        coupon_names:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Names for a coupon. Only for words that podweb does not know.
            Separate several with commas.
        part_names:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          description: Names for the part. Only for words that podweb does not know.
            Separate several with commas.
        noise_distribution:
          description: 'Noise distribution. With best, the bounds allow for every
            distribution that fits the noise, long-tailed ones too. A distribution
            that you name gives its own bounds. Default: "best".'
          enum:
          - best
          - normal
          - lognormal
          - weibull
          - exponential
          type: string
          x-labels:
            best: the best fit
            exponential: exponential
            lognormal: lognormal
            normal: normal
            weibull: Weibull
        replicates:
          description: 'Simulated draws. Of each line, for the bound. Default: 9999.'
          maximum: 100000
          minimum: 999
          type: integer
      title: TransferParameters
      type: object
    TransferResults:
      description: What a transfer shows of cracks in the part. Sizes are in the size
        unit.
      properties:
        verdict:
          anyOf:
          - enum:
            - pass
            - fail
            - inconclusive
            - ok
            - investigate
            - stop
            type: string
          - type: 'null'
          description: Whether the bound meets the required size. It is None without
            one, unless something blocks.
        failure:
          anyOf:
          - enum:
            - not_shown
            - inadequate
            type: string
          - type: 'null'
          description: Whether a failure shows the inspection to be inadequate. It
            is None unless the verdict is fail.
        size_unit:
          anyOf:
          - type: string
          - type: 'null'
          description: The unit of flaw size. It is None where none was given.
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          description: The decision threshold, as it was given or found. It is None
            where there is none.
        threshold_for_target:
          anyOf:
          - type: number
          - type: 'null'
          description: The highest threshold that meets the required size. It is None
            where there is no such threshold.
        a50:
          anyOf:
          - type: number
          - type: 'null'
          description: The crack that is found half of the time. It is None without
            a curve.
        a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The crack that is found 90% of the time. It is None without
            a curve.
        a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: The upper 95% confidence bound on a90. It is None where the
            data gives none.
        a_pod:
          anyOf:
          - type: number
          - type: 'null'
          description: The crack that is found with the required POD. It is None without
            a curve.
        a_pod_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: Its upper bound at the chosen confidence. It is None where
            the data gives none.
        supported_size:
          anyOf:
          - type: number
          - type: 'null'
          description: The smallest size that a review may claim. It is None where
            real cracks reject the assumption.
        by_pod:
          description: The sizes at several PODs, the lowest first. It is empty without
            a curve.
          items:
            $ref: '#/components/schemas/CurveSizesAtPod'
          type: array
        coupon_a90:
          anyOf:
          - type: number
          - type: 'null'
          description: The a90 of cracks in coupons, with nothing carried over. It
            is None without a curve.
        coupon_a90_95:
          anyOf:
          - type: number
          - type: 'null'
          description: Its upper 95% confidence bound. It is None where the data gives
            none.
        intercept:
          anyOf:
          - type: number
          - type: 'null'
          description: The intercept of the transferred line, on the transformed scales.
            It is None without that line.
        slope:
          anyOf:
          - type: number
          - type: 'null'
          description: Its slope. It is None without that line.
        residual_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The scatter about it, with what the part and the inspectors
            add. It is None without that line.
        added_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The scatter that the part adds. It is 0 where the part seems
            to remove some, and None without lines.
        inspector_sd:
          anyOf:
          - type: number
          - type: 'null'
          description: The scatter between inspectors. It is None where the bound
            holds only for those who were tested.
        cells:
          additionalProperties:
            $ref: '#/components/schemas/TransferCell'
          description: Under crack_coupon, notch_coupon and notch_part, and under
            crack_part where there are such cracks.
          type: object
        assumption_test:
          anyOf:
          - $ref: '#/components/schemas/TransferTest'
          - type: 'null'
          description: The tests on real cracks in the part. It is None without them.
        crack_size:
          anyOf:
          - type: number
          - type: 'null'
          description: The crack that the notches match. It is None without a stated
            size, a required size or a bound.
        notch_in_coupon:
          anyOf:
          - $ref: '#/components/schemas/EquivalentNotch'
          - type: 'null'
          description: The notch in a coupon that responds like that crack in the
            part. It is None where there is none.
        notch_in_part:
          anyOf:
          - $ref: '#/components/schemas/EquivalentNotch'
          - type: 'null'
          description: The notch in the part that responds like that crack in the
            part. It is None where there is none.
        notch_for_coupon_crack:
          anyOf:
          - $ref: '#/components/schemas/EquivalentNotch'
          - type: 'null'
          description: The notch in a coupon that responds like that crack in a coupon.
            It is None where there is none.
        n_unflawed:
          description: The number of unflawed sites in the part.
          type: integer
        false_calls:
          anyOf:
          - type: integer
          - type: 'null'
          description: The number of false calls at them. It is None without such
            sites or a threshold.
        pof:
          anyOf:
          - type: number
          - type: 'null'
          description: The probability of a false call in the part. It is None without
            unflawed sites or a threshold.
        pof_upper:
          anyOf:
          - type: number
          - type: 'null'
          description: Its upper confidence bound. It is None without unflawed sites
            or a threshold.
        noise_distribution:
          anyOf:
          - enum:
            - normal
            - lognormal
            - weibull
            - exponential
            - gumbel
            - logistic
            - offset_lognormal
            type: string
          - type: 'null'
          description: The distribution that gave the POF. It is None where none could
            be fitted to the noise.
        excluded:
          description: The readings that the user left out.
          items:
            $ref: '#/components/schemas/CurveExclusion'
          type: array
      required:
      - verdict
      - failure
      - size_unit
      - threshold
      - threshold_for_target
      - a50
      - a90
      - a90_95
      - a_pod
      - a_pod_upper
      - supported_size
      - by_pod
      - coupon_a90
      - coupon_a90_95
      - intercept
      - slope
      - residual_sd
      - added_sd
      - inspector_sd
      - cells
      - assumption_test
      - crack_size
      - notch_in_coupon
      - notch_in_part
      - notch_for_coupon_crack
      - n_unflawed
      - false_calls
      - pof
      - pof_upper
      - noise_distribution
      - excluded
      title: TransferResults
      type: object
    TransferTest:
      description: The tests of the assumption, on real cracks in the part. Each p-value
        is one-sided.
      properties:
        rejected:
          description: Whether the real cracks respond less or scatter more than the
            transfer says, beyond chance.
          type: boolean
        weaker_p:
          description: Of their signals being weaker on average.
          type: number
        weaker_at_size_p:
          anyOf:
          - type: number
          - type: 'null'
          description: Of their own line being lower near a90. It is None with fewer
            than three cracks, or one size.
        more_scatter_p:
          anyOf:
          - type: number
          - type: 'null'
          description: Of their scatter being larger. It is None with one crack.
        stronger_p:
          description: Of their signals being stronger on average, which is the safe
            side.
          type: number
      required:
      - rejected
      - weaker_p
      - weaker_at_size_p
      - more_scatter_p
      - stronger_p
      title: TransferTest
      type: object
    Webhook:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          description: What listens there, such as the name of a lab system.
          maxLength: 80
        url:
          type: string
          title: Address
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - analysis.finished
            - review.decided
            - review.flagged
            - threshold.suspended
            - threshold.restored
            - standardization.failed
            - cover.lost
            - cover.restored
            type: string
            description: |-
              * `analysis.finished` - An analysis has finished
              * `review.decided` - A review was decided, superseded or revoked
              * `review.flagged` - An approved review was flagged
              * `threshold.suspended` - Field noise has suspended a threshold
              * `threshold.restored` - A suspended threshold was restored
              * `standardization.failed` - A standardization check failed
              * `cover.lost` - Critical zones have lost their cover
              * `cover.restored` - Critical zones have their cover back
            x-spec-enum-id: 64ff8c5455ede222
        active:
          type: boolean
        created_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - created_at
      - events
      - id
      - name
      - program
      - url
    WebhookRequest:
      type: object
      properties:
        program:
          type: string
          description: The program's short name.
        name:
          type: string
          minLength: 1
          description: What listens there, such as the name of a lab system.
          maxLength: 80
        url:
          type: string
          minLength: 1
          title: Address
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - analysis.finished
            - review.decided
            - review.flagged
            - threshold.suspended
            - threshold.restored
            - standardization.failed
            - cover.lost
            - cover.restored
            type: string
            description: |-
              * `analysis.finished` - An analysis has finished
              * `review.decided` - A review was decided, superseded or revoked
              * `review.flagged` - An approved review was flagged
              * `threshold.suspended` - Field noise has suspended a threshold
              * `threshold.restored` - A suspended threshold was restored
              * `standardization.failed` - A standardization check failed
              * `cover.lost` - Critical zones have lost their cover
              * `cover.restored` - Critical zones have their cover back
            x-spec-enum-id: 64ff8c5455ede222
        active:
          type: boolean
      required:
      - events
      - name
      - program
      - url
    WithdrawalRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    Zone:
      type: object
      description: A critical zone, and whether it is covered today.
      properties:
        id:
          type: integer
          readOnly: true
        part:
          type: integer
        name:
          type: string
          maxLength: 120
        material:
          type: string
          description: Such as Inconel 718.
          maxLength: 120
        geometry:
          type: string
          description: Such as bolt hole or flat plate.
          maxLength: 120
        flaw_type:
          type: string
          title: Kind of flaw
          description: Such as fatigue crack.
          maxLength: 120
        surface_condition:
          type: string
          description: Such as etched.
          maxLength: 120
        thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        critical_size:
          type: number
          format: double
          title: Critical initial flaw size
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
        size_basis:
          enum:
          - length
          - depth
          - area
          type: string
          description: |-
            * `length` - Length
            * `depth` - Depth
            * `area` - Area
          x-spec-enum-id: 9da1c1207ad0bc87
          title: Sized by
        fracture_analysis:
          type: string
          description: The document that gives the critical size, with its revision.
          maxLength: 200
        procedure:
          type:
          - integer
          - 'null'
        nde_class:
          enum:
          - standard
          - special
          type: string
          description: |-
            * `standard` - Standard NDE
            * `special` - Special NDE
          x-spec-enum-id: 37df81d895b470f1
        class_reason:
          type: string
          title: Reason for the class
          maxLength: 5000
        acceptance_criteria:
          type: string
          maxLength: 5000
        special_conditions:
          type: string
          maxLength: 5000
        status:
          enum:
          - covered
          - descoped
          - not_covered
          type: string
          description: |-
            * `covered` - Covered
            * `descoped` - Descoped
            * `not_covered` - Not covered
          x-spec-enum-id: 2392bdebb41dcb95
          readOnly: true
        reasons:
          type: array
          items:
            $ref: '#/components/schemas/CoverReason'
          readOnly: true
          description: Every reason why it is not covered.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/CoverReason'
          readOnly: true
        found_size:
          type:
          - number
          - 'null'
          format: double
          readOnly: true
          description: The flaw size that the inspection finds, in `size_unit`.
        margin:
          type:
          - number
          - 'null'
          format: double
          readOnly: true
          description: '`critical_size` over `found_size`, less one.'
        basis:
          type: string
          readOnly: true
          description: Where `found_size` or the descope comes from.
        reviews:
          type: array
          items:
            type: integer
          readOnly: true
          description: Its approvals.
        inspectors:
          type: array
          items:
            type: string
          readOnly: true
          description: The codes of those who may inspect it.
        conditions:
          type: array
          items:
            type: string
          readOnly: true
          description: Of its approvals.
        valid_until:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
          description: The last day of the cover or the descope, if nothing is renewed.
      required:
      - basis
      - conditions
      - critical_size
      - found_size
      - fracture_analysis
      - geometry
      - id
      - inspectors
      - margin
      - material
      - name
      - part
      - reasons
      - reviews
      - size_basis
      - size_unit
      - status
      - valid_until
      - warnings
    ZoneAtRisk:
      type: object
      properties:
        id:
          type: integer
        name:
          type: string
        part:
          type: integer
        part_number:
          type: string
        reasons:
          type: array
          items:
            $ref: '#/components/schemas/CoverReason'
          description: Why it would have none.
      required:
      - id
      - name
      - part
      - part_number
      - reasons
    ZoneCounts:
      type: object
      properties:
        covered:
          type: integer
        descoped:
          type: integer
        not_covered:
          type: integer
        causes:
          type: array
          items:
            $ref: '#/components/schemas/Cause'
          description: The commonest first. A zone may have several.
      required:
      - causes
      - covered
      - descoped
      - not_covered
    ZoneInspection:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        zone:
          type: integer
        serial_number:
          type: string
          maxLength: 120
        inspector:
          type: integer
        procedure:
          type: integer
          description: 'Default: that of the zone.'
        date:
          type: string
          format: date
        result:
          enum:
          - accepted
          - rejected
          type: string
          description: |-
            * `accepted` - Accepted
            * `rejected` - Rejected
          x-spec-enum-id: baf11ebfbb031994
        remarks:
          type: string
          description: Such as the number of the report, or what was found.
          maxLength: 500
      required:
      - date
      - id
      - inspector
      - result
      - serial_number
      - zone
    ZoneInspectionRequest:
      type: object
      properties:
        zone:
          type: integer
        serial_number:
          type: string
          minLength: 1
          maxLength: 120
        inspector:
          type: integer
        procedure:
          type: integer
          description: 'Default: that of the zone.'
        date:
          type: string
          format: date
        result:
          enum:
          - accepted
          - rejected
          type: string
          description: |-
            * `accepted` - Accepted
            * `rejected` - Rejected
          x-spec-enum-id: baf11ebfbb031994
        remarks:
          type: string
          description: Such as the number of the report, or what was found.
          maxLength: 500
      required:
      - date
      - inspector
      - result
      - serial_number
      - zone
    ZoneRequest:
      type: object
      description: A critical zone, and whether it is covered today.
      properties:
        part:
          type: integer
        name:
          type: string
          minLength: 1
          maxLength: 120
        material:
          type: string
          minLength: 1
          description: Such as Inconel 718.
          maxLength: 120
        geometry:
          type: string
          minLength: 1
          description: Such as bolt hole or flat plate.
          maxLength: 120
        flaw_type:
          type: string
          title: Kind of flaw
          description: Such as fatigue crack.
          maxLength: 120
        surface_condition:
          type: string
          description: Such as etched.
          maxLength: 120
        thickness:
          type:
          - number
          - 'null'
          format: double
        thickness_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          - ''
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
          - NOT_STATED
        critical_size:
          type: number
          format: double
          title: Critical initial flaw size
        size_unit:
          enum:
          - in
          - mil
          - mm
          - µm
          - '%TW'
          - in²
          - mil²
          - mm²
          - µm²
          type: string
          description: |-
            * `in` - in
            * `mil` - mil
            * `mm` - mm
            * `µm` - µm
            * `%TW` - %TW
            * `in²` - in²
            * `mil²` - mil²
            * `mm²` - mm²
            * `µm²` - µm²
          x-spec-enum-id: 0edf9945877a4591
          x-enum-varnames:
          - IN
          - MIL
          - MM
          - MICRO_M
          - PERCENT_TW
          - IN_SQUARED
          - MIL_SQUARED
          - MM_SQUARED
          - MICRO_M_SQUARED
        size_basis:
          enum:
          - length
          - depth
          - area
          type: string
          description: |-
            * `length` - Length
            * `depth` - Depth
            * `area` - Area
          x-spec-enum-id: 9da1c1207ad0bc87
          title: Sized by
        fracture_analysis:
          type: string
          minLength: 1
          description: The document that gives the critical size, with its revision.
          maxLength: 200
        procedure:
          type:
          - integer
          - 'null'
        nde_class:
          enum:
          - standard
          - special
          type: string
          description: |-
            * `standard` - Standard NDE
            * `special` - Special NDE
          x-spec-enum-id: 37df81d895b470f1
        class_reason:
          type: string
          title: Reason for the class
          maxLength: 5000
        acceptance_criteria:
          type: string
          maxLength: 5000
        special_conditions:
          type: string
          maxLength: 5000
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where cover depends on what
            changes.
          maxLength: 5000
      required:
      - critical_size
      - fracture_analysis
      - geometry
      - material
      - name
      - part
      - size_basis
      - size_unit
    _AnswerRequest:
      type: object
      properties:
        attested:
          type: boolean
        rationale:
          type: string
          maxLength: 5000
      required:
      - attested
      - rationale
    _Reason:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
      required:
      - code
      - message
  securitySchemes:
    token:
      type: http
      scheme: bearer
