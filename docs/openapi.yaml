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
          - redundancy
          - revalidate
          - sampling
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
          * `redundancy` - Two inspections together
          * `revalidate` - Revalidate specimens
          * `sampling` - Sampling risk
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
      description: Whether an inspector may run a procedure today, and at what threshold.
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
        name: procedure
        schema:
          type: integer
        required: true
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
      description: The methods, with their parameters.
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
  /api/v1/qualifications/:
    get:
      operationId: qualifications_list
      description: The approved qualifications of inspectors. The id is that of the
        review.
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
      description: The approved qualifications of inspectors. The id is that of the
        review.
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
          x-spec-enum-id: 8836ac5fc711a5d1
          enum:
          - capability
          - descope
          - equivalence
          - qualification
          - threshold
        description: |-
          Request

          * `threshold` - Decision threshold
          * `capability` - Capability of a procedure
          * `qualification` - Qualification of an inspector
          * `descope` - Descope risk
          * `equivalence` - Drop-in replacement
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
        name: state
        schema:
          type: string
          x-spec-enum-id: 840f2f9a76f2b365
          enum:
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
          x-spec-enum-id: 8836ac5fc711a5d1
          enum:
          - capability
          - descope
          - equivalence
          - qualification
          - threshold
        description: |-
          Request

          * `threshold` - Decision threshold
          * `capability` - Capability of a procedure
          * `qualification` - Qualification of an inspector
          * `descope` - Descope risk
          * `equivalence` - Drop-in replacement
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
        name: state
        schema:
          type: string
          x-spec-enum-id: 840f2f9a76f2b365
          enum:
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
components:
  schemas:
    AhatParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-prominent: true
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-prominent: true
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        size_transform:
          default: log
          description: The report compares the transforms, and recommends one.
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
        exclude:
          additionalProperties:
            type: string
          default: {}
          description: Each is a site, or "SITE @ INSPECTION", with the reason for
            leaving it out. The report lists them.
          maxProperties: 200
          title: Excluded readings
          type: object
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: 'With it there is a verdict: a90/95 must be no larger.'
          title: Required flaw size
          x-prominent: true
        repeats:
          default: mh1823a
          description: How several inspections of the same flaws are combined.
          enum:
          - mh1823a
          - components
          title: Repeated inspections
          type: string
          x-labels:
            components: variance components
            mh1823a: pooled (MIL-HDBK-1823A)
        replicates:
          default: 1999
          description: For the calibrated bound.
          ge: 199
          le: 100000
          maximum: 1000000000000
          minimum: 0
          title: Simulated studies
          type: integer
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: The signal above which a flaw is called. Without one, the threshold
            for the required size is found.
          title: Decision threshold
          x-prominent: true
        signal_transform:
          default: log
          description: It should make the line straight, and the scatter even. Decibels
            take none by default.
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        bound:
          default: mh1823a
          description: The one for the headline. The others are shown beside it.
          enum:
          - mh1823a
          - wald
          - likelihood
          - band
          - calibrated
          title: Confidence bound
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            wald: Wald, on the size
            wald-curve: Wald, on the curve
        size_power:
          anyOf:
          - ge: -2.0
            le: 2.0
            type: number
          - type: 'null'
          default: null
          description: For the power transform. Without one, it is estimated.
          title: Power of the size
        signal_power:
          anyOf:
          - ge: -2.0
            le: 2.0
            type: number
          - type: 'null'
          default: null
          description: For the power transform. Without one, it is estimated.
          title: Power of the signal
        size_error:
          anyOf:
          - ge: 0
            le: 1
            type: number
          - type: 'null'
          default: null
          description: 'Standard deviation of ln(true size / stated size): 0.1 is
            about 10%. It widens the curve.'
          title: Error of the sizes
        aspect_ratio:
          anyOf:
          - ge: 0.01
            le: 100
            type: number
          - type: 'null'
          default: null
          description: Length over depth. With it, sizes that are lengths are also
            given as depths.
          title: Aspect ratio
        noise_distribution:
          default: best
          description: All four are fitted; best takes the one with the lowest AIC,
            and bounds that allow for its rivals. For decibels, best is the normal
            distribution.
          enum:
          - best
          - normal
          - lognormal
          - weibull
          - exponential
          title: Noise distribution
          type: string
          x-labels:
            best: the best fit
            exponential: exponential
            lognormal: lognormal
            normal: normal
            weibull: Weibull
        evaluate_at:
          default: []
          description: More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          title: Other thresholds
          type: array
      title: AhatParameters
      type: object
    AhatParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-prominent: true
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-prominent: true
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        size_transform:
          default: log
          description: The report compares the transforms, and recommends one.
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
        exclude:
          additionalProperties:
            type: string
          default: {}
          description: Each is a site, or "SITE @ INSPECTION", with the reason for
            leaving it out. The report lists them.
          maxProperties: 200
          title: Excluded readings
          type: object
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: 'With it there is a verdict: a90/95 must be no larger.'
          title: Required flaw size
          x-prominent: true
        repeats:
          default: mh1823a
          description: How several inspections of the same flaws are combined.
          enum:
          - mh1823a
          - components
          title: Repeated inspections
          type: string
          x-labels:
            components: variance components
            mh1823a: pooled (MIL-HDBK-1823A)
        replicates:
          default: 1999
          description: For the calibrated bound.
          ge: 199
          le: 100000
          maximum: 1000000000000
          minimum: 0
          title: Simulated studies
          type: integer
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: The signal above which a flaw is called. Without one, the threshold
            for the required size is found.
          title: Decision threshold
          x-prominent: true
        signal_transform:
          default: log
          description: It should make the line straight, and the scatter even. Decibels
            take none by default.
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        bound:
          default: mh1823a
          description: The one for the headline. The others are shown beside it.
          enum:
          - mh1823a
          - wald
          - likelihood
          - band
          - calibrated
          title: Confidence bound
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            wald: Wald, on the size
            wald-curve: Wald, on the curve
        size_power:
          anyOf:
          - ge: -2.0
            le: 2.0
            type: number
          - type: 'null'
          default: null
          description: For the power transform. Without one, it is estimated.
          title: Power of the size
        signal_power:
          anyOf:
          - ge: -2.0
            le: 2.0
            type: number
          - type: 'null'
          default: null
          description: For the power transform. Without one, it is estimated.
          title: Power of the signal
        size_error:
          anyOf:
          - ge: 0
            le: 1
            type: number
          - type: 'null'
          default: null
          description: 'Standard deviation of ln(true size / stated size): 0.1 is
            about 10%. It widens the curve.'
          title: Error of the sizes
        aspect_ratio:
          anyOf:
          - ge: 0.01
            le: 100
            type: number
          - type: 'null'
          default: null
          description: Length over depth. With it, sizes that are lengths are also
            given as depths.
          title: Aspect ratio
        noise_distribution:
          default: best
          description: All four are fitted; best takes the one with the lowest AIC,
            and bounds that allow for its rivals. For decibels, best is the normal
            distribution.
          enum:
          - best
          - normal
          - lognormal
          - weibull
          - exponential
          title: Noise distribution
          type: string
          x-labels:
            best: the best fit
            exponential: exponential
            lognormal: lognormal
            normal: normal
            weibull: Weibull
        evaluate_at:
          default: []
          description: More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          title: Other thresholds
          type: array
      title: AhatParameters
      type: object
    Analysis:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
        method:
          type: string
          maxLength: 40
        parameters:
          $ref: '#/components/schemas/Parameters'
        inspections:
          type: array
          items:
            type: integer
          readOnly: true
        history:
          type:
          - integer
          - 'null'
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
        results:
          type:
          - object
          - 'null'
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        versions:
          type:
          - object
          - 'null'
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
      - method
      - name
      - outdated
      - parameters
      - program
      - results
      - versions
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    BulkRecordsRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
        records:
          description: Up to 50,000 objects, with the fields of a production record.
      required:
      - records
    CauseRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
            turned_by.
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
      - blockers
      - items
      - missing
      - obstacles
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
        conditions:
          type: array
          items:
            type: string
        reviews:
          type: array
          items:
            type: integer
          description: Those that the answer rests on.
      required:
      - allowed
      - conditions
      - date
      - flaw_size
      - reasons
      - reviews
      - signal_unit
      - size_basis
      - size_unit
      - threshold
      - valid_until
      - warnings
    CompareParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: Signals need one.
          title: Decision threshold
          x-only-with: data
          x-prominent: true
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          default: null
          description: Without one, signal response where there are signals.
          title: Curve
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-only-with: data
        size_transform:
          default: log
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        signal_transform:
          default: log
          description: For signal response. Decibels take none by default.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        link:
          default: logit
          description: For hit/miss.
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
          x-only-with: data
        by:
          default: inspection
          description: inspection, inspector, or a factor such as probe or lot.
          maxLength: 250
          minLength: 1
          title: Compare by
          type: string
          x-names: groupings
          x-prominent: true
        significance:
          default: 0.05
          description: The p below which a difference counts.
          ge: 0.001
          le: 0.2
          title: Significance
          type: number
      title: CompareParameters
      type: object
    CompareParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: Signals need one.
          title: Decision threshold
          x-only-with: data
          x-prominent: true
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          default: null
          description: Without one, signal response where there are signals.
          title: Curve
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-only-with: data
        size_transform:
          default: log
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        signal_transform:
          default: log
          description: For signal response. Decibels take none by default.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        link:
          default: logit
          description: For hit/miss.
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
          x-only-with: data
        by:
          default: inspection
          description: inspection, inspector, or a factor such as probe or lot.
          maxLength: 250
          minLength: 1
          title: Compare by
          type: string
          x-names: groupings
          x-prominent: true
        significance:
          default: 0.05
          description: The p below which a difference counts.
          ge: 0.001
          le: 0.2
          title: Significance
          type: number
      title: CompareParameters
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    CoverageParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        size_transform:
          default: log
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
        exclude:
          additionalProperties:
            type: string
          default: {}
          description: Each is a site, or "SITE @ INSPECTION", with the reason for
            leaving it out. The report lists them.
          maxProperties: 200
          title: Excluded readings
          type: object
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          default: null
          description: Without one, signal response where there are signals.
          title: Curve
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: Signals need one.
          title: Decision threshold
          x-prominent: true
        bound:
          default: mh1823a
          description: The one for the headline. The others are shown beside it.
          enum:
          - mh1823a
          - wald
          - wald-curve
          - likelihood
          - band
          - calibrated
          title: Confidence bound
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            wald: Wald, on the size
            wald-curve: Wald, on the curve
          x-prominent: true
        replicates:
          default: 4000
          description: 4,000 give the coverage to about one point.
          ge: 100
          le: 1000000
          maximum: 1000000000000
          minimum: 0
          title: Simulated studies
          type: integer
          x-prominent: true
        calibrated_replicates:
          anyOf:
          - le: 100000
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Each needs a simulation of its own. Without a number, 1,000,
            or all if it is the headline.
          title: Studies for the calibrated bound
        signal_transform:
          default: log
          description: For signal response. Decibels take none by default.
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        size_power:
          anyOf:
          - ge: -2.0
            le: 2.0
            type: number
          - type: 'null'
          default: null
          description: For the power transform.
          title: Power of the size
        signal_power:
          anyOf:
          - ge: -2.0
            le: 2.0
            type: number
          - type: 'null'
          default: null
          description: For the power transform.
          title: Power of the signal
        link:
          default: logit
          description: For hit/miss.
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
      title: CoverageParameters
      type: object
    CoverageParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        size_transform:
          default: log
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
        exclude:
          additionalProperties:
            type: string
          default: {}
          description: Each is a site, or "SITE @ INSPECTION", with the reason for
            leaving it out. The report lists them.
          maxProperties: 200
          title: Excluded readings
          type: object
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          default: null
          description: Without one, signal response where there are signals.
          title: Curve
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: Signals need one.
          title: Decision threshold
          x-prominent: true
        bound:
          default: mh1823a
          description: The one for the headline. The others are shown beside it.
          enum:
          - mh1823a
          - wald
          - wald-curve
          - likelihood
          - band
          - calibrated
          title: Confidence bound
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            wald: Wald, on the size
            wald-curve: Wald, on the curve
          x-prominent: true
        replicates:
          default: 4000
          description: 4,000 give the coverage to about one point.
          ge: 100
          le: 1000000
          maximum: 1000000000000
          minimum: 0
          title: Simulated studies
          type: integer
          x-prominent: true
        calibrated_replicates:
          anyOf:
          - le: 100000
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Each needs a simulation of its own. Without a number, 1,000,
            or all if it is the headline.
          title: Studies for the calibrated bound
        signal_transform:
          default: log
          description: For signal response. Decibels take none by default.
          enum:
          - log
          - none
          - inverse
          - sqrt
          - power
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        size_power:
          anyOf:
          - ge: -2.0
            le: 2.0
            type: number
          - type: 'null'
          default: null
          description: For the power transform.
          title: Power of the size
        signal_power:
          anyOf:
          - ge: -2.0
            le: 2.0
            type: number
          - type: 'null'
          default: null
          description: For the power transform.
          title: Power of the signal
        link:
          default: logit
          description: For hit/miss.
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
      title: CoverageParameters
      type: object
    Delivery:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    DescopeParameters:
      additionalProperties: false
      properties:
        part:
          default: []
          description: Without any, all of them.
          items:
            type: string
          maxItems: 500
          title: Parts
          type: array
          x-only-with: data
          x-prominent: true
        feature_type:
          default: []
          description: Those whose inspection would be dropped.
          items:
            type: string
          maxItems: 500
          title: Feature types
          type: array
          x-only-with: data
          x-prominent: true
        method:
          default: []
          description: The one that would be dropped.
          items:
            type: string
          maxItems: 500
          title: NDE methods
          type: array
          x-only-with: data
          x-prominent: true
        since:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: The day from which the process was under control.
          title: From
          x-only-with: data
          x-prominent: true
        until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: This day is included.
          title: To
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
          default: null
          description: The method holds only for wrought metal.
          title: Product form
          x-prominent: true
        matrix:
          default: crewed
          description: Sets the likelihood levels.
          enum:
          - crewed
          - uncrewed
          - own
          title: Risk matrix
          type: string
          x-labels:
            crewed: NESC, crewed missions
            own: own limits
            uncrewed: NESC, uncrewed missions
          x-prominent: true
        features_per_part:
          anyOf:
          - ge: 1
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Those that would go uninspected. With records, the default
            is the most on one serial number.
          title: Features on a part
          x-prominent: true
        features_per_vehicle:
          anyOf:
          - ge: 1
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Over all its parts.
          title: Features on a vehicle
          x-prominent: true
        likelihood_limits:
          default: []
          description: The four probabilities at which levels 2 to 5 begin, as fractions.
          items:
            type: number
          title: Own likelihood limits
          type: array
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        count_disposition:
          default: []
          description: 'DISPOSITION=REASON: every such case is a rejection.'
          items:
            type: string
          maxItems: 500
          title: Dispositions that count
          type: array
          x-in-form: false
          x-only-with: data
        clear_disposition:
          default: []
          description: 'DISPOSITION=REASON: no such case is a rejection.'
          items:
            type: string
          maxItems: 500
          title: Dispositions that clear
          type: array
          x-in-form: false
          x-only-with: data
        count_case:
          default: []
          description: PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          title: Cases that count
          type: array
          x-in-form: false
          x-only-with: data
        clear_case:
          default: []
          description: PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          title: Cases that are cleared
          type: array
          x-in-form: false
          x-only-with: data
        process_change:
          default: []
          description: 'DATE=WHAT CHANGED: the history restarts on that day.'
          items:
            type: string
          maxItems: 500
          title: Process changes
          type: array
          x-in-form: false
          x-only-with: data
        inspections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Features inspected, each counted once.
          title: Inspections
          x-only-with: counts
          x-prominent: true
        rejections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Those of them that held a crack-like flaw.
          title: Rejections
          x-only-with: counts
          x-prominent: true
        reported:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Features that were reported, but not rejected.
          title: Reportable indications
          x-only-with: counts
        pod:
          default: 0.9
          description: At the critical flaw size, as a fraction. It gives the relative
            risk.
          gt: 0
          le: 0.999999
          title: POD of the inspection
          type: number
      title: DescopeParameters
      type: object
    DescopeParametersRequest:
      additionalProperties: false
      properties:
        part:
          default: []
          description: Without any, all of them.
          items:
            type: string
          maxItems: 500
          title: Parts
          type: array
          x-only-with: data
          x-prominent: true
        feature_type:
          default: []
          description: Those whose inspection would be dropped.
          items:
            type: string
          maxItems: 500
          title: Feature types
          type: array
          x-only-with: data
          x-prominent: true
        method:
          default: []
          description: The one that would be dropped.
          items:
            type: string
          maxItems: 500
          title: NDE methods
          type: array
          x-only-with: data
          x-prominent: true
        since:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: The day from which the process was under control.
          title: From
          x-only-with: data
          x-prominent: true
        until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: This day is included.
          title: To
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
          default: null
          description: The method holds only for wrought metal.
          title: Product form
          x-prominent: true
        matrix:
          default: crewed
          description: Sets the likelihood levels.
          enum:
          - crewed
          - uncrewed
          - own
          title: Risk matrix
          type: string
          x-labels:
            crewed: NESC, crewed missions
            own: own limits
            uncrewed: NESC, uncrewed missions
          x-prominent: true
        features_per_part:
          anyOf:
          - ge: 1
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Those that would go uninspected. With records, the default
            is the most on one serial number.
          title: Features on a part
          x-prominent: true
        features_per_vehicle:
          anyOf:
          - ge: 1
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Over all its parts.
          title: Features on a vehicle
          x-prominent: true
        likelihood_limits:
          default: []
          description: The four probabilities at which levels 2 to 5 begin, as fractions.
          items:
            type: number
          title: Own likelihood limits
          type: array
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        count_disposition:
          default: []
          description: 'DISPOSITION=REASON: every such case is a rejection.'
          items:
            type: string
          maxItems: 500
          title: Dispositions that count
          type: array
          x-in-form: false
          x-only-with: data
        clear_disposition:
          default: []
          description: 'DISPOSITION=REASON: no such case is a rejection.'
          items:
            type: string
          maxItems: 500
          title: Dispositions that clear
          type: array
          x-in-form: false
          x-only-with: data
        count_case:
          default: []
          description: PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          title: Cases that count
          type: array
          x-in-form: false
          x-only-with: data
        clear_case:
          default: []
          description: PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          title: Cases that are cleared
          type: array
          x-in-form: false
          x-only-with: data
        process_change:
          default: []
          description: 'DATE=WHAT CHANGED: the history restarts on that day.'
          items:
            type: string
          maxItems: 500
          title: Process changes
          type: array
          x-in-form: false
          x-only-with: data
        inspections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Features inspected, each counted once.
          title: Inspections
          x-only-with: counts
          x-prominent: true
        rejections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Those of them that held a crack-like flaw.
          title: Rejections
          x-only-with: counts
          x-prominent: true
        reported:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Features that were reported, but not rejected.
          title: Reportable indications
          x-only-with: counts
        pod:
          default: 0.9
          description: At the critical flaw size, as a fraction. It gives the relative
            risk.
          gt: 0
          le: 0.999999
          title: POD of the inspection
          type: number
      title: DescopeParameters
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    EquivalenceParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        baseline:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: The inspection, or the level of a factor, that is in use.
          title: Baseline
          x-names: levels
          x-prominent: true
        candidate:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: The one that would replace it.
          title: Candidate
          x-names: levels
          x-prominent: true
        margin:
          description: 'By how much either signal may exceed the other, as a fraction:
            0.12 is 1 dB.'
          ge: 0.001
          le: 1
          title: Margin
          type: number
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: With it, a90 is compared there.
          title: Decision threshold
          x-prominent: true
        by:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: Of which the two are levels. Without one, the first that has
            both.
          title: Factor
          x-names: factors
        size_transform:
          default: log
          description: For a90.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        signal_transform:
          default: log
          description: For a90. Decibels take none.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        confidence:
          default: 0.95
          description: Of each end, so that 0.95 gives a 90% interval.
          ge: 0.6
          le: 0.9999
          title: Confidence
          type: number
      required:
      - margin
      title: EquivalenceParameters
      type: object
    EquivalenceParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        baseline:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: The inspection, or the level of a factor, that is in use.
          title: Baseline
          x-names: levels
          x-prominent: true
        candidate:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: The one that would replace it.
          title: Candidate
          x-names: levels
          x-prominent: true
        margin:
          description: 'By how much either signal may exceed the other, as a fraction:
            0.12 is 1 dB.'
          ge: 0.001
          le: 1
          title: Margin
          type: number
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: With it, a90 is compared there.
          title: Decision threshold
          x-prominent: true
        by:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: Of which the two are levels. Without one, the first that has
            both.
          title: Factor
          x-names: factors
        size_transform:
          default: log
          description: For a90.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        signal_transform:
          default: log
          description: For a90. Decibels take none.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        confidence:
          default: 0.95
          description: Of each end, so that 0.95 gives a 90% interval.
          ge: 0.6
          le: 0.9999
          title: Confidence
          type: number
      required:
      - margin
      title: EquivalenceParameters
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
    ExceedanceParameters:
      additionalProperties: false
      properties:
        part:
          default: []
          description: Without any, all of them.
          items:
            type: string
          maxItems: 500
          title: Parts
          type: array
          x-only-with: data
          x-prominent: true
        feature_type:
          default: []
          description: Those whose inspection would be dropped.
          items:
            type: string
          maxItems: 500
          title: Feature types
          type: array
          x-only-with: data
          x-prominent: true
        method:
          default: []
          description: The one that would be dropped.
          items:
            type: string
          maxItems: 500
          title: NDE methods
          type: array
          x-only-with: data
          x-prominent: true
        since:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: The day from which the process was under control.
          title: From
          x-only-with: data
          x-prominent: true
        until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: This day is included.
          title: To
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
          default: null
          description: The method holds only for wrought metal.
          title: Product form
          x-prominent: true
        matrix:
          default: crewed
          description: Sets the likelihood levels.
          enum:
          - crewed
          - uncrewed
          - own
          title: Risk matrix
          type: string
          x-labels:
            crewed: NESC, crewed missions
            own: own limits
            uncrewed: NESC, uncrewed missions
          x-prominent: true
        features_per_part:
          anyOf:
          - ge: 1
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Those that would go uninspected. With records, the default
            is the most on one serial number.
          title: Features on a part
          x-prominent: true
        features_per_vehicle:
          anyOf:
          - ge: 1
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Over all its parts.
          title: Features on a vehicle
          x-prominent: true
        likelihood_limits:
          default: []
          description: The four probabilities at which levels 2 to 5 begin, as fractions.
          items:
            type: number
          title: Own likelihood limits
          type: array
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        count_disposition:
          default: []
          description: 'DISPOSITION=REASON: every such case is a rejection.'
          items:
            type: string
          maxItems: 500
          title: Dispositions that count
          type: array
          x-in-form: false
          x-only-with: data
        clear_disposition:
          default: []
          description: 'DISPOSITION=REASON: no such case is a rejection.'
          items:
            type: string
          maxItems: 500
          title: Dispositions that clear
          type: array
          x-in-form: false
          x-only-with: data
        count_case:
          default: []
          description: PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          title: Cases that count
          type: array
          x-in-form: false
          x-only-with: data
        clear_case:
          default: []
          description: PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          title: Cases that are cleared
          type: array
          x-in-form: false
          x-only-with: data
        process_change:
          default: []
          description: 'DATE=WHAT CHANGED: the history restarts on that day.'
          items:
            type: string
          maxItems: 500
          title: Process changes
          type: array
          x-in-form: false
          x-only-with: data
        detectable_size:
          description: The size from which the inspection finds flaws, such as its
            a90/95.
          exclusiveMinimum: 0
          title: Detectable flaw size
          type: number
          x-prominent: true
          x-unit: size
        critical_size:
          description: The largest initial flaw that the part survives (CIFS).
          exclusiveMinimum: 0
          title: Critical flaw size
          type: number
          x-prominent: true
          x-unit: size
        inspections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Features inspected, where only the rejections are listed.
          title: Inspections
          x-only-with: counts
          x-prominent: true
        sizes:
          default: []
          description: One for every rejection.
          items:
            exclusiveMinimum: 0
            type: number
            x-unit: size
          maxItems: 10000
          title: Flaw sizes
          type: array
          x-only-with: counts
          x-prominent: true
      required:
      - detectable_size
      - critical_size
      title: ExceedanceParameters
      type: object
    ExceedanceParametersRequest:
      additionalProperties: false
      properties:
        part:
          default: []
          description: Without any, all of them.
          items:
            type: string
          maxItems: 500
          title: Parts
          type: array
          x-only-with: data
          x-prominent: true
        feature_type:
          default: []
          description: Those whose inspection would be dropped.
          items:
            type: string
          maxItems: 500
          title: Feature types
          type: array
          x-only-with: data
          x-prominent: true
        method:
          default: []
          description: The one that would be dropped.
          items:
            type: string
          maxItems: 500
          title: NDE methods
          type: array
          x-only-with: data
          x-prominent: true
        since:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: The day from which the process was under control.
          title: From
          x-only-with: data
          x-prominent: true
        until:
          anyOf:
          - format: date
            type: string
          - type: 'null'
          default: null
          description: This day is included.
          title: To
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
          default: null
          description: The method holds only for wrought metal.
          title: Product form
          x-prominent: true
        matrix:
          default: crewed
          description: Sets the likelihood levels.
          enum:
          - crewed
          - uncrewed
          - own
          title: Risk matrix
          type: string
          x-labels:
            crewed: NESC, crewed missions
            own: own limits
            uncrewed: NESC, uncrewed missions
          x-prominent: true
        features_per_part:
          anyOf:
          - ge: 1
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Those that would go uninspected. With records, the default
            is the most on one serial number.
          title: Features on a part
          x-prominent: true
        features_per_vehicle:
          anyOf:
          - ge: 1
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Over all its parts.
          title: Features on a vehicle
          x-prominent: true
        likelihood_limits:
          default: []
          description: The four probabilities at which levels 2 to 5 begin, as fractions.
          items:
            type: number
          title: Own likelihood limits
          type: array
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        count_disposition:
          default: []
          description: 'DISPOSITION=REASON: every such case is a rejection.'
          items:
            type: string
          maxItems: 500
          title: Dispositions that count
          type: array
          x-in-form: false
          x-only-with: data
        clear_disposition:
          default: []
          description: 'DISPOSITION=REASON: no such case is a rejection.'
          items:
            type: string
          maxItems: 500
          title: Dispositions that clear
          type: array
          x-in-form: false
          x-only-with: data
        count_case:
          default: []
          description: PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          title: Cases that count
          type: array
          x-in-form: false
          x-only-with: data
        clear_case:
          default: []
          description: PART/SERIAL/FEATURE=REASON.
          items:
            type: string
          maxItems: 500
          title: Cases that are cleared
          type: array
          x-in-form: false
          x-only-with: data
        process_change:
          default: []
          description: 'DATE=WHAT CHANGED: the history restarts on that day.'
          items:
            type: string
          maxItems: 500
          title: Process changes
          type: array
          x-in-form: false
          x-only-with: data
        detectable_size:
          description: The size from which the inspection finds flaws, such as its
            a90/95.
          exclusiveMinimum: 0
          title: Detectable flaw size
          type: number
          x-prominent: true
          x-unit: size
        critical_size:
          description: The largest initial flaw that the part survives (CIFS).
          exclusiveMinimum: 0
          title: Critical flaw size
          type: number
          x-prominent: true
          x-unit: size
        inspections:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Features inspected, where only the rejections are listed.
          title: Inspections
          x-only-with: counts
          x-prominent: true
        sizes:
          default: []
          description: One for every rejection.
          items:
            exclusiveMinimum: 0
            type: number
            x-unit: size
          maxItems: 10000
          title: Flaw sizes
          type: array
          x-only-with: counts
          x-prominent: true
      required:
      - detectable_size
      - critical_size
      title: ExceedanceParameters
      type: object
    Experiment:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
        parameters:
          type: object
          additionalProperties: {}
          description: Those of the method `matrix`.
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
        parameters:
          type: object
          additionalProperties: {}
          description: Those of the method `matrix`.
      required:
      - name
      - parameters
      - program
      - specimen_set
    FactorialParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: Signals need one.
          title: Decision threshold
          x-only-with: data
          x-prominent: true
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          default: null
          description: Without one, signal response where there are signals.
          title: Curve
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-only-with: data
        size_transform:
          default: log
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        signal_transform:
          default: log
          description: For signal response. Decibels take none by default.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        link:
          default: logit
          description: For hit/miss.
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
          x-only-with: data
        fitted:
          anyOf:
          - maxLength: 100000
            type: string
          - type: 'null'
          default: null
          description: 'Paste a table with a row for each run: a column for each factor,
            then a50 (or mu) and sigma.'
          title: Fitted parameters
          x-lines: 10
          x-only-with: counts
          x-prominent: true
        interactions:
          default: false
          description: Of each two factors. They need a run at every pair of levels.
          title: Test interactions
          type: boolean
          x-prominent: true
        significance:
          default: 0.05
          description: The p below which a difference counts.
          ge: 0.001
          le: 0.2
          title: Significance
          type: number
      title: FactorialParameters
      type: object
    FactorialParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: Signals need one.
          title: Decision threshold
          x-only-with: data
          x-prominent: true
        model:
          anyOf:
          - enum:
            - ahat
            - hitmiss
            type: string
          - type: 'null'
          default: null
          description: Without one, signal response where there are signals.
          title: Curve
          x-labels:
            ahat: signal response
            hitmiss: hit/miss
          x-only-with: data
        size_transform:
          default: log
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        signal_transform:
          default: log
          description: For signal response. Decibels take none by default.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Signal transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-only-with: data
        link:
          default: logit
          description: For hit/miss.
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
          x-only-with: data
        fitted:
          anyOf:
          - maxLength: 100000
            type: string
          - type: 'null'
          default: null
          description: 'Paste a table with a row for each run: a column for each factor,
            then a50 (or mu) and sigma.'
          title: Fitted parameters
          x-lines: 10
          x-only-with: counts
          x-prominent: true
        interactions:
          default: false
          description: Of each two factors. They need a run at every pair of levels.
          title: Test interactions
          type: boolean
          x-prominent: true
        significance:
          default: 0.05
          description: The p below which a difference counts.
          ge: 0.001
          le: 0.2
          title: Significance
          type: number
      title: FactorialParameters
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
        name:
          type: string
          default: ''
          maxLength: 200
        parameters:
          $ref: '#/components/schemas/ParametersRequest'
        method:
          enum:
          - sampling
          - coverage
          - plan
          - compare
          type: string
          description: |-
            * `sampling` - sampling
            * `coverage` - coverage
            * `plan` - plan
            * `compare` - compare
          x-spec-enum-id: 57dd87f8ce5766a0
      required:
      - method
    Found:
      type: object
      properties:
        kind:
          enum:
          - procedure
          - inspector
          - review
          - analysis
          - specimen set
          - specimen
          - inspection
          - experiment
          - production history
          - import
          type: string
          description: |-
            * `procedure` - procedure
            * `inspector` - inspector
            * `review` - review
            * `analysis` - analysis
            * `specimen set` - specimen set
            * `specimen` - specimen
            * `inspection` - inspection
            * `experiment` - experiment
            * `production history` - production history
            * `import` - import
          x-spec-enum-id: 9f777353e10bd7c0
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
    History:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      required:
      - name
      - program
    HitMissParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        size_transform:
          default: log
          description: The report compares log and linear size.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
        exclude:
          additionalProperties:
            type: string
          default: {}
          description: Each is a site, or "SITE @ INSPECTION", with the reason for
            leaving it out. The report lists them.
          maxProperties: 200
          title: Excluded readings
          type: object
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: 'With it there is a verdict: a90/95 must be no larger.'
          title: Required flaw size
          x-prominent: true
        repeats:
          default: mh1823a
          description: How several inspections of the same flaws are combined.
          enum:
          - mh1823a
          - components
          title: Repeated inspections
          type: string
          x-labels:
            components: variance components
            mh1823a: pooled (MIL-HDBK-1823A)
        replicates:
          default: 1999
          description: For the calibrated bound.
          ge: 199
          le: 100000
          maximum: 1000000000000
          minimum: 0
          title: Simulated studies
          type: integer
        link:
          default: logit
          description: The shape of the curve. The report compares the four.
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: 'Only for signals: one above it is a hit.'
          title: Decision threshold
          x-prominent: true
        bound:
          default: mh1823a
          description: The one for the headline. The others are shown beside it.
          enum:
          - mh1823a
          - wald
          - wald-curve
          - likelihood
          - band
          - calibrated
          title: Confidence bound
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            wald: Wald, on the size
            wald-curve: Wald, on the curve
        floor:
          anyOf:
          - ge: 0
            le: 0.5
            type: number
          - type: 'null'
          default: null
          description: The known chance of a false call, as a fraction. It is taken
            out of the hits.
          title: False-call floor
        ceiling:
          anyOf:
          - ge: 0.5
            le: 1
            type: number
          - type: 'null'
          default: null
          description: The known POD of the largest flaws, as a fraction.
          title: POD ceiling
        estimate_floor:
          default: false
          description: From the unflawed sites and the smallest flaws together.
          title: Estimate a false-call floor
          type: boolean
        estimate_ceiling:
          default: false
          description: For an inspection that misses some flaws of any size.
          title: Estimate a POD ceiling
          type: boolean
        penalty:
          default: none
          description: Gives a curve where hits and misses do not overlap. The result
            is labelled.
          enum:
          - none
          - firth
          - prior
          title: Penalty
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
          default: null
          description: 'For a stated prior: a50 of similar inspections.'
          title: Prior a50
        prior_a90:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: 'For a stated prior: a90 of similar inspections.'
          title: Prior a90
        prior_factor:
          anyOf:
          - ge: 1.5
            le: 100
            type: number
          - type: 'null'
          default: null
          description: You are 95% sure of a50, and of the curve's width, to within
            this factor. Without one, 3.
          title: Prior uncertainty
      title: HitMissParameters
      type: object
    HitMissParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        size_transform:
          default: log
          description: The report compares log and linear size.
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
          x-prominent: true
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
        exclude:
          additionalProperties:
            type: string
          default: {}
          description: Each is a site, or "SITE @ INSPECTION", with the reason for
            leaving it out. The report lists them.
          maxProperties: 200
          title: Excluded readings
          type: object
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: 'With it there is a verdict: a90/95 must be no larger.'
          title: Required flaw size
          x-prominent: true
        repeats:
          default: mh1823a
          description: How several inspections of the same flaws are combined.
          enum:
          - mh1823a
          - components
          title: Repeated inspections
          type: string
          x-labels:
            components: variance components
            mh1823a: pooled (MIL-HDBK-1823A)
        replicates:
          default: 1999
          description: For the calibrated bound.
          ge: 199
          le: 100000
          maximum: 1000000000000
          minimum: 0
          title: Simulated studies
          type: integer
        link:
          default: logit
          description: The shape of the curve. The report compares the four.
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: 'Only for signals: one above it is a hit.'
          title: Decision threshold
          x-prominent: true
        bound:
          default: mh1823a
          description: The one for the headline. The others are shown beside it.
          enum:
          - mh1823a
          - wald
          - wald-curve
          - likelihood
          - band
          - calibrated
          title: Confidence bound
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            wald: Wald, on the size
            wald-curve: Wald, on the curve
        floor:
          anyOf:
          - ge: 0
            le: 0.5
            type: number
          - type: 'null'
          default: null
          description: The known chance of a false call, as a fraction. It is taken
            out of the hits.
          title: False-call floor
        ceiling:
          anyOf:
          - ge: 0.5
            le: 1
            type: number
          - type: 'null'
          default: null
          description: The known POD of the largest flaws, as a fraction.
          title: POD ceiling
        estimate_floor:
          default: false
          description: From the unflawed sites and the smallest flaws together.
          title: Estimate a false-call floor
          type: boolean
        estimate_ceiling:
          default: false
          description: For an inspection that misses some flaws of any size.
          title: Estimate a POD ceiling
          type: boolean
        penalty:
          default: none
          description: Gives a curve where hits and misses do not overlap. The result
            is labelled.
          enum:
          - none
          - firth
          - prior
          title: Penalty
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
          default: null
          description: 'For a stated prior: a50 of similar inspections.'
          title: Prior a50
        prior_a90:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: 'For a stated prior: a90 of similar inspections.'
          title: Prior a90
        prior_factor:
          anyOf:
          - ge: 1.5
            le: 100
            type: number
          - type: 'null'
          default: null
          description: You are 95% sure of a50, and of the curve's width, to within
            this factor. Without one, 3.
          title: Prior uncertainty
      title: HitMissParameters
      type: object
    Import:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    LspodParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: The signal at which a flaw is called. Without one, the acceptable
            range is found.
          title: Decision threshold
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: The size to be demonstrated. The flaws are checked against
            it.
          title: Target flaw size
          x-prominent: true
        flaw_transform:
          default: none
          description: Use log where the logarithms of the flaw signals are normal.
          enum:
          - none
          - log
          title: Flaw signal transform
          type: string
          x-prominent: true
        noise_transform:
          default: none
          description: Use log where noise has a long upper tail, as eddy current
            noise often has.
          enum:
          - none
          - log
          title: Noise transform
          type: string
          x-prominent: true
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        pof:
          default: 0.01
          description: Probability of a false call, as a fraction.
          maximum: 0.5
          minimum: 1.0e-06
          title: Allowed POF
          type: number
        confidence:
          default: 0.95
          description: One-sided, for both limits, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        flaw_gain_db:
          default: 0.0
          description: Gain added for the flaw readings, which is taken out again.
            Attenuation is negative.
          maximum: 200.0
          minimum: -200.0
          title: Extra gain on flaws (dB)
          type: number
        noise_gain_db:
          default: 0.0
          description: Gain added for the noise readings, which is taken out again.
          maximum: 200.0
          minimum: -200.0
          title: Extra gain on noise (dB)
          type: number
        group_by:
          default: inspector
          description: Choose inspection to compare probes or passes.
          enum:
          - inspector
          - inspection
          title: Judge each
          type: string
        evaluate_at:
          default: []
          description: More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          title: Other thresholds
          type: array
      title: LspodParameters
      type: object
    LspodParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: The signal at which a flaw is called. Without one, the acceptable
            range is found.
          title: Decision threshold
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: The size to be demonstrated. The flaws are checked against
            it.
          title: Target flaw size
          x-prominent: true
        flaw_transform:
          default: none
          description: Use log where the logarithms of the flaw signals are normal.
          enum:
          - none
          - log
          title: Flaw signal transform
          type: string
          x-prominent: true
        noise_transform:
          default: none
          description: Use log where noise has a long upper tail, as eddy current
            noise often has.
          enum:
          - none
          - log
          title: Noise transform
          type: string
          x-prominent: true
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        pof:
          default: 0.01
          description: Probability of a false call, as a fraction.
          maximum: 0.5
          minimum: 1.0e-06
          title: Allowed POF
          type: number
        confidence:
          default: 0.95
          description: One-sided, for both limits, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        flaw_gain_db:
          default: 0.0
          description: Gain added for the flaw readings, which is taken out again.
            Attenuation is negative.
          maximum: 200.0
          minimum: -200.0
          title: Extra gain on flaws (dB)
          type: number
        noise_gain_db:
          default: 0.0
          description: Gain added for the noise readings, which is taken out again.
          maximum: 200.0
          minimum: -200.0
          title: Extra gain on noise (dB)
          type: number
        group_by:
          default: inspector
          description: Choose inspection to compare probes or passes.
          enum:
          - inspector
          - inspection
          title: Judge each
          type: string
        evaluate_at:
          default: []
          description: More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          title: Other thresholds
          type: array
      title: LspodParameters
      type: object
    Mapping:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    MatrixParameters:
      additionalProperties: false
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
          description: 'Each with its levels, separated by commas: inspector, probe,
            position and the like.'
          maxProperties: 12
          minProperties: 1
          propertyNames:
            maxLength: 60
            minLength: 1
          title: Factors
          type: object
          x-prominent: true
        design:
          default: full
          enum:
          - full
          - fraction
          - sample
          title: Design
          type: string
          x-labels:
            fraction: two-level fraction
            full: full factorial
            sample: random sample
          x-prominent: true
        conditions:
          anyOf:
          - ge: 1
            le: 200
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: 'For a sample, or a fraction: 4, 8, 16 and so on. Without a
            number, a fraction is a half.'
          title: Conditions
          x-prominent: true
        replicates:
          default: 1
          ge: 1
          le: 20
          maximum: 1000000000000
          minimum: 0
          title: Runs of each condition
          type: integer
          x-prominent: true
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
      required:
      - factors
      title: MatrixParameters
      type: object
    MatrixParametersRequest:
      additionalProperties: false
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
          description: 'Each with its levels, separated by commas: inspector, probe,
            position and the like.'
          maxProperties: 12
          minProperties: 1
          propertyNames:
            maxLength: 60
            minLength: 1
          title: Factors
          type: object
          x-prominent: true
        design:
          default: full
          enum:
          - full
          - fraction
          - sample
          title: Design
          type: string
          x-labels:
            fraction: two-level fraction
            full: full factorial
            sample: random sample
          x-prominent: true
        conditions:
          anyOf:
          - ge: 1
            le: 200
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: 'For a sample, or a fraction: 4, 8, 16 and so on. Without a
            number, a fraction is a half.'
          title: Conditions
          x-prominent: true
        replicates:
          default: 1
          ge: 1
          le: 20
          maximum: 1000000000000
          minimum: 0
          title: Runs of each condition
          type: integer
          x-prominent: true
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
      required:
      - factors
      title: MatrixParameters
      type: object
    Member:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      required:
      - name
      - parameters
      - source
      - summary
      - takes_data
      - title
    MonitorParameters:
      additionalProperties: false
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          description: The one in use.
          title: Decision threshold
          type: number
          x-prominent: true
          x-unit: signal
        pof_limit:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: Without it, only the threshold is checked.
          title: POF limit of the demonstration
          x-prominent: true
        noise_mean:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          description: With the log transform, that of the logarithms.
          title: Mean noise of the demonstration
          x-prominent: true
        noise_transform:
          default: none
          description: The one that the demonstration used.
          enum:
          - none
          - log
          title: Noise transform
          type: string
          x-prominent: true
        unflawed:
          default: 40
          ge: 2
          le: 10000000
          maximum: 1000000000000
          minimum: 0
          title: Noise readings of the demonstration
          type: integer
        pof:
          default: 0.01
          description: As a fraction.
          maximum: 0.5
          minimum: 1.0e-06
          title: Allowed POF
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
      required:
      - threshold
      title: MonitorParameters
      type: object
    MonitorParametersRequest:
      additionalProperties: false
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          description: The one in use.
          title: Decision threshold
          type: number
          x-prominent: true
          x-unit: signal
        pof_limit:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: Without it, only the threshold is checked.
          title: POF limit of the demonstration
          x-prominent: true
        noise_mean:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          description: With the log transform, that of the logarithms.
          title: Mean noise of the demonstration
          x-prominent: true
        noise_transform:
          default: none
          description: The one that the demonstration used.
          enum:
          - none
          - log
          title: Noise transform
          type: string
          x-prominent: true
        unflawed:
          default: 40
          ge: 2
          le: 10000000
          maximum: 1000000000000
          minimum: 0
          title: Noise readings of the demonstration
          type: integer
        pof:
          default: 0.01
          description: As a fraction.
          maximum: 0.5
          minimum: 1.0e-06
          title: Allowed POF
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
      required:
      - threshold
      title: MonitorParameters
      type: object
    NewAnalysisRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
        name:
          type: string
          default: ''
          maxLength: 200
        parameters:
          $ref: '#/components/schemas/ParametersRequest'
        program:
          type: string
          description: The program's short name.
        method:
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
          - redundancy
          - revalidate
          - sampling
          type: string
          description: |-
            * `ahat` - ahat
            * `compare` - compare
            * `coverage` - coverage
            * `descope` - descope
            * `equivalence` - equivalence
            * `exceedance` - exceedance
            * `factorial` - factorial
            * `hitmiss` - hitmiss
            * `lspod` - lspod
            * `matrix` - matrix
            * `monitor` - monitor
            * `noise` - noise
            * `plan` - plan
            * `point-estimate` - point-estimate
            * `redundancy` - redundancy
            * `revalidate` - revalidate
            * `sampling` - sampling
          x-spec-enum-id: e0832de72163a8b5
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
      required:
      - method
      - program
    NewAttachmentRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
          description: What a column holds, by its header, where podweb is unsure.
            A JSON object.
        units:
          description: A column's unit, by its header, in place of the file's. A JSON
            object.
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
          description: 'What the file''s own words for a reading mean: hit, miss,
            below, above or not_inspected. A JSON object.'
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
    NewMemberRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    NewProductionImportRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
          description: What a column holds, by its header. Several may hold one field.
            A JSON object.
        outcomes:
          description: 'What the file''s own codes mean: pass, report, reject or abandoned.
            A JSON object.'
        rows:
          description: Whether a row is a total or a record, by its number, where
            podweb asks. A JSON object.
        blank_cells:
          description: Whether blank cells repeat the value above, by the header,
            where podweb asks. A JSON object.
        repeated_lots:
          type: string
          minLength: 1
          description: 'Whether the quantities of a serial number that recurs add
            up, where podweb asks. One of: add, once.'
      required:
      - file
      - program
    NewWebhook:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
            type: string
            description: |-
              * `analysis.finished` - An analysis has finished
              * `review.decided` - A review was decided, superseded or revoked
              * `review.flagged` - The data of an approved review has changed
              * `threshold.suspended` - Field noise has suspended a threshold
              * `threshold.restored` - A suspended threshold was restored
              * `standardization.failed` - A standardization check failed
            x-spec-enum-id: e9cbec0ad51557f3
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
    NoiseBatch:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    NoiseParameters:
      additionalProperties: false
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: The signal above which a flaw is called. Without one, the threshold
            for a POF is found.
          title: Decision threshold
          x-prominent: true
        pof:
          anyOf:
          - maximum: 0.5
            minimum: 1.0e-06
            type: number
          - type: 'null'
          default: null
          description: 'As a fraction. A threshold is judged against it; without one,
            the threshold for it is found. Default: 0.01, and no verdict.'
          title: Allowed POF
          x-prominent: true
        distribution:
          default: best
          description: All four are fitted; best takes the one with the lowest AIC,
            and bounds that allow for its rivals. For decibels, best is the normal
            distribution.
          enum:
          - best
          - normal
          - lognormal
          - weibull
          - exponential
          title: Noise distribution
          type: string
          x-labels:
            best: the best fit
            exponential: exponential
            lognormal: lognormal
            normal: normal
            weibull: Weibull
          x-prominent: true
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        evaluate_at:
          default: []
          description: More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          title: Other thresholds
          type: array
      title: NoiseParameters
      type: object
    NoiseParametersRequest:
      additionalProperties: false
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: The signal above which a flaw is called. Without one, the threshold
            for a POF is found.
          title: Decision threshold
          x-prominent: true
        pof:
          anyOf:
          - maximum: 0.5
            minimum: 1.0e-06
            type: number
          - type: 'null'
          default: null
          description: 'As a fraction. A threshold is judged against it; without one,
            the threshold for it is found. Default: 0.01, and no verdict.'
          title: Allowed POF
          x-prominent: true
        distribution:
          default: best
          description: All four are fitted; best takes the one with the lowest AIC,
            and bounds that allow for its rivals. For decibels, best is the normal
            distribution.
          enum:
          - best
          - normal
          - lognormal
          - weibull
          - exponential
          title: Noise distribution
          type: string
          x-labels:
            best: the best fit
            exponential: exponential
            lognormal: lognormal
            normal: normal
            weibull: Weibull
          x-prominent: true
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        evaluate_at:
          default: []
          description: More thresholds to tabulate.
          items:
            type: number
          maxItems: 50
          title: Other thresholds
          type: array
      title: NoiseParameters
      type: object
    NoteRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    Parameters:
      oneOf:
      - $ref: '#/components/schemas/AhatParameters'
      - $ref: '#/components/schemas/CompareParameters'
      - $ref: '#/components/schemas/CoverageParameters'
      - $ref: '#/components/schemas/DescopeParameters'
      - $ref: '#/components/schemas/EquivalenceParameters'
      - $ref: '#/components/schemas/ExceedanceParameters'
      - $ref: '#/components/schemas/FactorialParameters'
      - $ref: '#/components/schemas/HitMissParameters'
      - $ref: '#/components/schemas/LspodParameters'
      - $ref: '#/components/schemas/MatrixParameters'
      - $ref: '#/components/schemas/MonitorParameters'
      - $ref: '#/components/schemas/NoiseParameters'
      - $ref: '#/components/schemas/PlanParameters'
      - $ref: '#/components/schemas/PointEstimateParameters'
      - $ref: '#/components/schemas/RedundancyParameters'
      - $ref: '#/components/schemas/RevalidateParameters'
      - $ref: '#/components/schemas/SamplingParameters'
    ParametersRequest:
      oneOf:
      - $ref: '#/components/schemas/AhatParametersRequest'
      - $ref: '#/components/schemas/CompareParametersRequest'
      - $ref: '#/components/schemas/CoverageParametersRequest'
      - $ref: '#/components/schemas/DescopeParametersRequest'
      - $ref: '#/components/schemas/EquivalenceParametersRequest'
      - $ref: '#/components/schemas/ExceedanceParametersRequest'
      - $ref: '#/components/schemas/FactorialParametersRequest'
      - $ref: '#/components/schemas/HitMissParametersRequest'
      - $ref: '#/components/schemas/LspodParametersRequest'
      - $ref: '#/components/schemas/MatrixParametersRequest'
      - $ref: '#/components/schemas/MonitorParametersRequest'
      - $ref: '#/components/schemas/NoiseParametersRequest'
      - $ref: '#/components/schemas/PlanParametersRequest'
      - $ref: '#/components/schemas/PointEstimateParametersRequest'
      - $ref: '#/components/schemas/RedundancyParametersRequest'
      - $ref: '#/components/schemas/RevalidateParametersRequest'
      - $ref: '#/components/schemas/SamplingParametersRequest'
    PatchedAnswersRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    PatchedInspectionRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
        reason:
          type: string
          writeOnly: true
          description: Why a change is made. Required where readings depend on what
            changes.
          maxLength: 2000
    PatchedInspectorRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    PatchedProcedureRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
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
          type: string
          description: |-
            * `threshold` - Decision threshold
            * `capability` - Capability of a procedure
            * `qualification` - Qualification of an inspector
            * `descope` - Descope risk
            * `equivalence` - Drop-in replacement
          x-spec-enum-id: 8836ac5fc711a5d1
        title:
          type: string
          maxLength: 200
        analyses:
          type: array
          items:
            type: integer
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
        rationale:
          type: string
          description: Why the board should agree.
          maxLength: 5000
    PatchedRolesRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    PatchedWebhookRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
            type: string
            description: |-
              * `analysis.finished` - An analysis has finished
              * `review.decided` - A review was decided, superseded or revoked
              * `review.flagged` - The data of an approved review has changed
              * `threshold.suspended` - Field noise has suspended a threshold
              * `threshold.restored` - A suspended threshold was restored
              * `standardization.failed` - A standardization check failed
            x-spec-enum-id: e9cbec0ad51557f3
        active:
          type: boolean
    PlanParameters:
      additionalProperties: false
      properties:
        model:
          default: lspod
          enum:
          - lspod
          - point-estimate
          - ahat
          - hitmiss
          title: Kind of study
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
          default: null
          description: As you expect it, on the scale that will be analysed.
          title: Mean flaw signal
          x-only-for:
          - lspod
          x-prominent: true
        sd:
          anyOf:
          - gt: 0
            type: number
          - type: 'null'
          default: null
          title: Its standard deviation
          x-only-for:
          - lspod
          x-prominent: true
        noise_mean:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          description: On the same scale.
          title: Mean noise
          x-only-for:
          - lspod
          x-prominent: true
        noise_sd:
          anyOf:
          - gt: 0
            type: number
          - type: 'null'
          default: null
          title: Standard deviation of the noise
          x-only-for:
          - lspod
          x-prominent: true
        true_pod:
          anyOf:
          - gt: 0
            le: 1
            type: number
          - type: 'null'
          default: null
          description: As you expect it at the target size, as a fraction.
          title: True POD
          x-only-for:
          - point-estimate
          x-prominent: true
        a50:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: As you expect it.
          title: True a50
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
          default: null
          description: As you expect it.
          title: True a90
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
          default: null
          description: The size to be demonstrated.
          title: Required flaw size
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
          - type: 'null'
          default: null
          title: Size unit
          x-prominent: true
        chance:
          default: 0.9
          description: The least that you want, as a fraction.
          ge: 0.05
          le: 0.999
          title: Chance of passing
          type: number
          x-prominent: true
        spacing:
          default: even
          enum:
          - even
          - log
          title: Spacing of the sizes
          type: string
          x-labels:
            even: even (MIL-HDBK-1823A)
            log: logarithmic (1999)
          x-only-for:
          - ahat
          - hitmiss
          x-prominent: true
        flaws:
          anyOf:
          - ge: 3
            le: 1000
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Without a number, the fewest that reach the chance.
          title: Flaws to order
        unflawed:
          anyOf:
          - ge: 2
            le: 5000
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Without a number, 40 for LS-POD, and else three for each flaw.
          title: Unflawed sites
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          description: If one is fixed already.
          title: Decision threshold
          x-only-for:
          - lspod
        pof:
          default: 0.01
          description: As a fraction.
          maximum: 0.5
          minimum: 1.0e-06
          title: Allowed POF
          type: number
          x-only-for:
          - lspod
        size_min:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Without one, where POD is 3%.
          title: Smallest flaw
          x-only-for:
          - ahat
          - hitmiss
        size_max:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Without one, where POD is 99%, or a tenth past the required
            size.
          title: Largest flaw
          x-only-for:
          - ahat
          - hitmiss
        size_transform:
          default: log
          enum:
          - log
          - none
          title: Size transform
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
          default: logit
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
          x-only-for:
          - hitmiss
        floor_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: The flaw whose typical signal is at the floor.
          title: Size at the recording floor
          x-only-for:
          - ahat
        saturation_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: The flaw whose typical signal saturates.
          title: Size at saturation
          x-only-for:
          - ahat
        bound:
          default: mh1823a
          enum:
          - mh1823a
          - wald
          - likelihood
          - band
          title: Confidence bound
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            wald: Wald, on the size
            wald-curve: Wald, on the curve
          x-only-for:
          - ahat
          - hitmiss
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        replicates:
          default: 2000
          description: For each number of flaws.
          ge: 100
          le: 50000
          maximum: 1000000000000
          minimum: 0
          title: Simulated studies
          type: integer
          x-only-for:
          - ahat
          - hitmiss
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
      title: PlanParameters
      type: object
    PlanParametersRequest:
      additionalProperties: false
      properties:
        model:
          default: lspod
          enum:
          - lspod
          - point-estimate
          - ahat
          - hitmiss
          title: Kind of study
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
          default: null
          description: As you expect it, on the scale that will be analysed.
          title: Mean flaw signal
          x-only-for:
          - lspod
          x-prominent: true
        sd:
          anyOf:
          - gt: 0
            type: number
          - type: 'null'
          default: null
          title: Its standard deviation
          x-only-for:
          - lspod
          x-prominent: true
        noise_mean:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          description: On the same scale.
          title: Mean noise
          x-only-for:
          - lspod
          x-prominent: true
        noise_sd:
          anyOf:
          - gt: 0
            type: number
          - type: 'null'
          default: null
          title: Standard deviation of the noise
          x-only-for:
          - lspod
          x-prominent: true
        true_pod:
          anyOf:
          - gt: 0
            le: 1
            type: number
          - type: 'null'
          default: null
          description: As you expect it at the target size, as a fraction.
          title: True POD
          x-only-for:
          - point-estimate
          x-prominent: true
        a50:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: As you expect it.
          title: True a50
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
          default: null
          description: As you expect it.
          title: True a90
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
          default: null
          description: The size to be demonstrated.
          title: Required flaw size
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
          - type: 'null'
          default: null
          title: Size unit
          x-prominent: true
        chance:
          default: 0.9
          description: The least that you want, as a fraction.
          ge: 0.05
          le: 0.999
          title: Chance of passing
          type: number
          x-prominent: true
        spacing:
          default: even
          enum:
          - even
          - log
          title: Spacing of the sizes
          type: string
          x-labels:
            even: even (MIL-HDBK-1823A)
            log: logarithmic (1999)
          x-only-for:
          - ahat
          - hitmiss
          x-prominent: true
        flaws:
          anyOf:
          - ge: 3
            le: 1000
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Without a number, the fewest that reach the chance.
          title: Flaws to order
        unflawed:
          anyOf:
          - ge: 2
            le: 5000
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Without a number, 40 for LS-POD, and else three for each flaw.
          title: Unflawed sites
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          description: If one is fixed already.
          title: Decision threshold
          x-only-for:
          - lspod
        pof:
          default: 0.01
          description: As a fraction.
          maximum: 0.5
          minimum: 1.0e-06
          title: Allowed POF
          type: number
          x-only-for:
          - lspod
        size_min:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Without one, where POD is 3%.
          title: Smallest flaw
          x-only-for:
          - ahat
          - hitmiss
        size_max:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Without one, where POD is 99%, or a tenth past the required
            size.
          title: Largest flaw
          x-only-for:
          - ahat
          - hitmiss
        size_transform:
          default: log
          enum:
          - log
          - none
          title: Size transform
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
          default: logit
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
          x-only-for:
          - hitmiss
        floor_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: The flaw whose typical signal is at the floor.
          title: Size at the recording floor
          x-only-for:
          - ahat
        saturation_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: The flaw whose typical signal saturates.
          title: Size at saturation
          x-only-for:
          - ahat
        bound:
          default: mh1823a
          enum:
          - mh1823a
          - wald
          - likelihood
          - band
          title: Confidence bound
          type: string
          x-labels:
            band: Cheng and Iles' band
            calibrated: calibrated
            likelihood: profile likelihood
            mh1823a: MIL-HDBK-1823A
            wald: Wald, on the size
            wald-curve: Wald, on the curve
          x-only-for:
          - ahat
          - hitmiss
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        replicates:
          default: 2000
          description: For each number of flaws.
          ge: 100
          le: 50000
          maximum: 1000000000000
          minimum: 0
          title: Simulated studies
          type: integer
          x-only-for:
          - ahat
          - hitmiss
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
      title: PlanParameters
      type: object
    PointEstimateParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        flaws:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Different flaws of one size; a flaw inspected twice counts
            once.
          title: Flaws inspected
          x-only-with: counts
          x-prominent: true
        hits:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: How many of those flaws were found.
          title: Hits
          x-only-with: counts
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: The size to be demonstrated.
          title: Target flaw size
          x-prominent: true
        unflawed:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: For a bound on false calls.
          title: Unflawed sites inspected
          x-only-with: counts
          x-prominent: true
        false_calls:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: How many of those sites were called flawed.
          title: False calls
          x-only-with: counts
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: 'Only for signals: one above it is a hit.'
          title: Decision threshold
          x-only-with: data
          x-prominent: true
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        pof:
          anyOf:
          - maximum: 0.5
            minimum: 1.0e-06
            type: number
          - type: 'null'
          default: null
          description: As a fraction. If it is given, the bound on false calls must
            meet it too.
          title: Allowed POF
        group_by:
          default: inspector
          description: Choose inspection to judge probes or passes apart.
          enum:
          - inspector
          - inspection
          title: Judge each
          type: string
          x-only-with: data
      title: PointEstimateParameters
      type: object
    PointEstimateParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        flaws:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: Different flaws of one size; a flaw inspected twice counts
            once.
          title: Flaws inspected
          x-only-with: counts
          x-prominent: true
        hits:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: How many of those flaws were found.
          title: Hits
          x-only-with: counts
          x-prominent: true
        target_size:
          anyOf:
          - exclusiveMinimum: 0
            type: number
            x-unit: size
          - type: 'null'
          default: null
          description: The size to be demonstrated.
          title: Target flaw size
          x-prominent: true
        unflawed:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: For a bound on false calls.
          title: Unflawed sites inspected
          x-only-with: counts
          x-prominent: true
        false_calls:
          anyOf:
          - maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: How many of those sites were called flawed.
          title: False calls
          x-only-with: counts
          x-prominent: true
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: 'Only for signals: one above it is a hit.'
          title: Decision threshold
          x-only-with: data
          x-prominent: true
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        pof:
          anyOf:
          - maximum: 0.5
            minimum: 1.0e-06
            type: number
          - type: 'null'
          default: null
          description: As a fraction. If it is given, the bound on false calls must
            meet it too.
          title: Allowed POF
        group_by:
          default: inspector
          description: Choose inspection to judge probes or passes apart.
          enum:
          - inspector
          - inspection
          title: Judge each
          type: string
          x-only-with: data
      title: PointEstimateParameters
      type: object
    PoolRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
        procedure:
          type: integer
      required:
      - procedure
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
          description: Null also while it is suspended.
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
        valid_until:
          type:
          - string
          - 'null'
          format: date
          description: The last day of the approval.
        in_force:
          type: boolean
          description: Not expired. `clearance/` weighs everything else too.
      required:
      - flaw_size
      - id
      - in_force
      - inspector_code
      - program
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    RedundancyParameters:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: 'Only for signals: one above it is a hit.'
          title: Decision threshold
          x-prominent: true
        first:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: Needed where there are more than two.
          title: First inspection
          x-names: inspections
          x-prominent: true
        second:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          title: Second inspection
          x-names: inspections
          x-prominent: true
        size_transform:
          default: log
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        link:
          default: logit
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
      title: RedundancyParameters
      type: object
    RedundancyParametersRequest:
      additionalProperties: false
      properties:
        size_min:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Smallest flaw size
          x-only-with: data
        size_max:
          anyOf:
          - type: number
            x-unit: size
          - type: 'null'
          default: null
          description: Picks flaws from a wider set; this size is included.
          title: Largest flaw size
          x-only-with: data
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        threshold:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: 'Only for signals: one above it is a hit.'
          title: Decision threshold
          x-prominent: true
        first:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: Needed where there are more than two.
          title: First inspection
          x-names: inspections
          x-prominent: true
        second:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          title: Second inspection
          x-names: inspections
          x-prominent: true
        size_transform:
          default: log
          enum:
          - log
          - none
          - inverse
          - sqrt
          title: Size transform
          type: string
          x-labels:
            inverse: inverse
            log: log
            none: none (linear)
            power: power (Box-Cox)
            sqrt: square root
        link:
          default: logit
          enum:
          - logit
          - probit
          - cloglog
          - loglog
          title: Link
          type: string
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
      title: RedundancyParameters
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
    RepeatRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
        name:
          type: string
          default: ''
          maxLength: 200
        parameters:
          $ref: '#/components/schemas/ParametersRequest'
    Rereading:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    RevalidateParameters:
      additionalProperties: false
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        current:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: Without one, the last. The others are the originals, or of
            the master set.
          title: New inspection
          x-names: inspections
          x-prominent: true
        allowance:
          default: 0.1
          description: How far a response may lie outside its range, as a fraction.
          ge: 0
          le: 1
          title: Allowance
          type: number
          x-prominent: true
        tolerance:
          default: 0.1
          description: Against its originals and its master set, as a fraction.
          ge: 0
          le: 1
          title: Tolerance of the whole set
          type: number
          x-prominent: true
      title: RevalidateParameters
      type: object
    RevalidateParametersRequest:
      additionalProperties: false
      properties:
        signal_min:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or below it is censored.
          title: Recording floor
          x-only-with: data
        signal_max:
          anyOf:
          - type: number
            x-unit: signal
          - type: 'null'
          default: null
          description: A reading at or above it is censored.
          title: Saturation
          x-only-with: data
        reference_gain_db:
          anyOf:
          - ge: -200.0
            le: 200.0
            type: number
          - type: 'null'
          default: null
          description: 'Where readings carry their own gains: the gain at which the
            threshold applies.'
          title: Reference gain (dB)
          x-only-with: data
        current:
          anyOf:
          - maxLength: 250
            minLength: 1
            type: string
          - type: 'null'
          default: null
          description: Without one, the last. The others are the originals, or of
            the master set.
          title: New inspection
          x-names: inspections
          x-prominent: true
        allowance:
          default: 0.1
          description: How far a response may lie outside its range, as a fraction.
          ge: 0
          le: 1
          title: Allowance
          type: number
          x-prominent: true
        tolerance:
          default: 0.1
          description: Against its originals and its master set, as a fraction.
          ge: 0
          le: 1
          title: Tolerance of the whole set
          type: number
          x-prominent: true
      title: RevalidateParameters
      type: object
    Review:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
        id:
          type: integer
          readOnly: true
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
          type: string
          description: |-
            * `threshold` - Decision threshold
            * `capability` - Capability of a procedure
            * `qualification` - Qualification of an inspector
            * `descope` - Descope risk
            * `equivalence` - Drop-in replacement
          x-spec-enum-id: 8836ac5fc711a5d1
        title:
          type: string
          maxLength: 200
        analyses:
          type: array
          items:
            type: integer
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
          x-spec-enum-id: 840f2f9a76f2b365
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
            turned_by.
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
      - analyses
      - analysis_flagged
      - changed
      - conditions
      - created_at
      - created_by
      - flagged_at
      - id
      - in_force
      - kind
      - program
      - revision
      - state
      - steps
      - valid_until
    ReviewRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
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
          type: string
          description: |-
            * `threshold` - Decision threshold
            * `capability` - Capability of a procedure
            * `qualification` - Qualification of an inspector
            * `descope` - Descope risk
            * `equivalence` - Drop-in replacement
          x-spec-enum-id: 8836ac5fc711a5d1
        title:
          type: string
          maxLength: 200
        analyses:
          type: array
          items:
            type: integer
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
        rationale:
          type: string
          description: Why the board should agree.
          maxLength: 5000
      required:
      - analyses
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    SamplingParameters:
      additionalProperties: false
      properties:
        mean:
          description: Of flaws of the target size.
          title: Mean flaw signal
          type: number
          x-prominent: true
        sd:
          description: As your sample shows it.
          gt: 0
          title: Its standard deviation
          type: number
          x-prominent: true
        noise_mean:
          description: At unflawed sites.
          title: Mean noise
          type: number
          x-prominent: true
        noise_sd:
          gt: 0
          title: Standard deviation of the noise
          type: number
          x-prominent: true
        nominal_fraction:
          default: 0.7
          description: The share of real flaws whose signals are nominal. The lowest
            signals, the rest, are the worst case.
          ge: 0.01
          le: 0.99
          title: Nominal fraction
          type: number
          x-prominent: true
        subtarget_factor:
          default: 0.85
          description: The mean signal of smaller flaws, as a share of the target's.
          ge: 0.05
          le: 1
          title: Sub-target factor
          type: number
          x-prominent: true
        flaws:
          default: 6
          ge: 2
          le: 100000
          maximum: 1000000000000
          minimum: 0
          title: Flaws in your sample
          type: integer
        unflawed:
          anyOf:
          - ge: 2
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: With it, condition 2B is shown too.
          title: Noise readings
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          description: Its true POD and POF are shown.
          title: Selected threshold
        population_sd:
          anyOf:
          - gt: 0
            type: number
          - type: 'null'
          default: null
          description: What you assume of real flaws. Without one, the sample's.
          title: Standard deviation of the population
        subtarget_fraction:
          default: 1.0
          description: The share of smaller flaws in schemes E and F.
          ge: 0
          le: 1
          title: Sub-target fraction
          type: number
        subtarget_sd_factor:
          default: 1.0
          description: Their standard deviation, as a share of the target's.
          ge: 0.01
          le: 100
          title: Sub-target scatter factor
          type: number
        worst_case_fraction:
          default: 0.5
          description: The share of worst-case flaws in scheme A.
          ge: 0
          le: 1
          title: Worst-case fraction
          type: number
        sources:
          default: 3
          description: 'Only recorded: equal normal sources add up to the same population.'
          ge: 1
          le: 100
          maximum: 1000000000000
          minimum: 0
          title: Sources of variation
          type: integer
        flaw_transform:
          default: none
          description: With log, the mean and the deviations are of logarithms.
          enum:
          - none
          - log
          title: Flaw signal transform
          type: string
        noise_transform:
          default: none
          description: Likewise.
          enum:
          - none
          - log
          title: Noise transform
          type: string
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        pof:
          default: 0.01
          description: As a fraction.
          maximum: 0.5
          minimum: 1.0e-06
          title: Allowed POF
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        replicates:
          default: 20000
          description: Simulated samples of each scheme and size.
          ge: 25
          le: 200000
          maximum: 1000000000000
          minimum: 0
          title: Repeats
          type: integer
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
      required:
      - mean
      - sd
      - noise_mean
      - noise_sd
      title: SamplingParameters
      type: object
    SamplingParametersRequest:
      additionalProperties: false
      properties:
        mean:
          description: Of flaws of the target size.
          title: Mean flaw signal
          type: number
          x-prominent: true
        sd:
          description: As your sample shows it.
          gt: 0
          title: Its standard deviation
          type: number
          x-prominent: true
        noise_mean:
          description: At unflawed sites.
          title: Mean noise
          type: number
          x-prominent: true
        noise_sd:
          gt: 0
          title: Standard deviation of the noise
          type: number
          x-prominent: true
        nominal_fraction:
          default: 0.7
          description: The share of real flaws whose signals are nominal. The lowest
            signals, the rest, are the worst case.
          ge: 0.01
          le: 0.99
          title: Nominal fraction
          type: number
          x-prominent: true
        subtarget_factor:
          default: 0.85
          description: The mean signal of smaller flaws, as a share of the target's.
          ge: 0.05
          le: 1
          title: Sub-target factor
          type: number
          x-prominent: true
        flaws:
          default: 6
          ge: 2
          le: 100000
          maximum: 1000000000000
          minimum: 0
          title: Flaws in your sample
          type: integer
        unflawed:
          anyOf:
          - ge: 2
            maximum: 1000000000000
            minimum: 0
            type: integer
          - type: 'null'
          default: null
          description: With it, condition 2B is shown too.
          title: Noise readings
        threshold:
          anyOf:
          - type: number
          - type: 'null'
          default: null
          description: Its true POD and POF are shown.
          title: Selected threshold
        population_sd:
          anyOf:
          - gt: 0
            type: number
          - type: 'null'
          default: null
          description: What you assume of real flaws. Without one, the sample's.
          title: Standard deviation of the population
        subtarget_fraction:
          default: 1.0
          description: The share of smaller flaws in schemes E and F.
          ge: 0
          le: 1
          title: Sub-target fraction
          type: number
        subtarget_sd_factor:
          default: 1.0
          description: Their standard deviation, as a share of the target's.
          ge: 0.01
          le: 100
          title: Sub-target scatter factor
          type: number
        worst_case_fraction:
          default: 0.5
          description: The share of worst-case flaws in scheme A.
          ge: 0
          le: 1
          title: Worst-case fraction
          type: number
        sources:
          default: 3
          description: 'Only recorded: equal normal sources add up to the same population.'
          ge: 1
          le: 100
          maximum: 1000000000000
          minimum: 0
          title: Sources of variation
          type: integer
        flaw_transform:
          default: none
          description: With log, the mean and the deviations are of logarithms.
          enum:
          - none
          - log
          title: Flaw signal transform
          type: string
        noise_transform:
          default: none
          description: Likewise.
          enum:
          - none
          - log
          title: Noise transform
          type: string
        pod:
          default: 0.9
          description: Probability of detection, as a fraction.
          maximum: 0.999999
          minimum: 0.5
          title: Required POD
          type: number
        pof:
          default: 0.01
          description: As a fraction.
          maximum: 0.5
          minimum: 1.0e-06
          title: Allowed POF
          type: number
        confidence:
          default: 0.95
          description: One-sided, as a fraction.
          maximum: 0.9999
          minimum: 0.5
          title: Confidence
          type: number
        replicates:
          default: 20000
          description: Simulated samples of each scheme and size.
          ge: 25
          le: 200000
          maximum: 1000000000000
          minimum: 0
          title: Repeats
          type: integer
        seed:
          default: 0
          description: The same seed gives the same result.
          maximum: 1000000000000
          minimum: 0
          title: Seed
          type: integer
      required:
      - mean
      - sd
      - noise_mean
      - noise_sd
      title: SamplingParameters
      type: object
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      required:
      - created_at
      - flawed_sites
      - id
      - name
      - program
      - revalidation_due
      - unflawed_sites
    SpecimenSetRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      required:
      - name
      - program
    StandardizationCheck:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    Suspension:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      required:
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
    ThresholdRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
    Webhook:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
            type: string
            description: |-
              * `analysis.finished` - An analysis has finished
              * `review.decided` - A review was decided, superseded or revoked
              * `review.flagged` - The data of an approved review has changed
              * `threshold.suspended` - Field noise has suspended a threshold
              * `threshold.restored` - A suspended threshold was restored
              * `standardization.failed` - A standardization check failed
            x-spec-enum-id: e9cbec0ad51557f3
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
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
            type: string
            description: |-
              * `analysis.finished` - An analysis has finished
              * `review.decided` - A review was decided, superseded or revoked
              * `review.flagged` - The data of an approved review has changed
              * `threshold.suspended` - Field noise has suspended a threshold
              * `threshold.restored` - A suspended threshold was restored
              * `standardization.failed` - A standardization check failed
            x-spec-enum-id: e9cbec0ad51557f3
        active:
          type: boolean
      required:
      - events
      - name
      - program
      - url
    WithdrawalRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    _AnswerRequest:
      type: object
      description: 'Refuses unknown fields: a misspelt one would otherwise be dropped
        in silence.'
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
