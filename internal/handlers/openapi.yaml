openapi: 3.0.3
info:
  title: Hedgeroute
  version: "1"
  description: >
    Upload an instance, start a run, read its pool of plans and export one. Ids are opaque strings.
    A server with accounts asks for a token, and shows only the token's workspace.
    The manual's pages api.md and formats.md describe the options and the documents in full.
security: [{token: []}, {}]

paths:
  /healthz:
    get:
      operationId: health
      summary: Whether the database answers
      security: []
      responses:
        "200":
          description: It answers.
          content: {application/json: {schema: {type: object, properties: {status: {type: string}}}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/openapi.yaml:
    get:
      operationId: getOpenAPI
      summary: This document
      responses:
        "200": {description: The document., content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/instances:
    get:
      operationId: listInstances
      summary: List instances, newest first
      parameters:
        - $ref: "#/components/parameters/Search"
        - $ref: "#/components/parameters/Offset"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Page"
                  - properties: {items: {type: array, items: {$ref: "#/components/schemas/ListedInstance"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: createInstance
      summary: Upload an instance
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Instance"}}
          multipart/form-data:
            schema:
              type: object
              description: The fields beside the files are options of `hedgeroute import`; see the manual's tables.md and history.md. There must be a file or an area.
              properties:
                file: {type: array, items: {type: string, format: binary}}
                kind: {type: string, enum: [routing, arc, facility, inventory, week, consistent, promise, fallback], description: "What a table describes, where its headers leave that open."}
                depot: {type: string, example: "53.78,-1.51"}
                capacity: {type: string, description: A number for each load., example: "900,8"}
                vehicles: {type: string, example: "6"}
                fleet: {type: string, description: The id of an instance whose depots and vehicles are reused.}
                rounding: {type: string, enum: [none, nearest, tenth, down]}
                demand-cv: {type: string, example: "0.2"}
                travel-cv: {type: string, example: "20%"}
                area: {type: string, description: "For streets, in place of a file; see the manual's arc.md.", example: "43.730,7.415 43.738,7.425"}
                streets: {type: string, enum: [main, local, all]}
                depot-node: {type: string, example: J12}
                demand-per-km: {type: string, example: "150"}
                soft-limit: {type: string, example: "60"}
                hard-limit: {type: string, example: "60"}
                penalty: {type: string, example: "0.5,100,4,8"}
                distance-cost: {type: string, description: For sites and refills; see the manual's facility.md and inventory.md., example: "1.6"}
                opening-cost: {type: string, example: "50000"}
                centrality-cost: {type: string, example: "1000"}
                services: {type: string, example: "5"}
                periods: {type: string, description: For refills; see the manual's inventory.md., example: "7"}
                policy: {type: string, enum: [max_level, order_up_to]}
                time-limit: {type: string, description: "Of a tour's driving, in minutes.", example: "240"}
                late-penalty: {type: string, example: "120"}
                travel-spread: {type: string, description: Uniform variation of travel in place of travel-cv., example: "0.5"}
                holding-cost: {type: string, description: "Per unit and period, at clients whose row has none.", example: "0.001"}
                supplier-stock: {type: string, example: "60000"}
                supplier-output: {type: string, example: "9000"}
                supplier-holding-cost: {type: string, example: "0.0005"}
                horizon: {type: string, example: "5"}
                max-spread: {type: string, example: "30"}
                waiting: {type: string, enum: ["yes", "no"]}
                promise-width: {type: string, example: 1h30}
                samples: {type: string, example: "15"}
                alternatives: {type: string, example: "2"}
                deviation: {type: string, example: "0.5"}
                gamma: {type: string, example: "3"}
                currency: {type: string, example: €}
                map: {type: array, items: {type: string, example: demand=Kegs}}
                sheet: {type: string}
                encoding: {type: string, example: windows-1250}
                decimal: {type: string, enum: [point, comma]}
                times: {type: string, enum: [hours, hhmm, minutes, seconds, days]}
                matrix: {type: string, enum: [km, m, mi, min, s, h]}
                swap: {type: string, enum: ["true", "false"]}
                skip: {type: array, items: {type: string, example: "4,17"}}
                set: {type: array, items: {type: string, example: "4:demand=12"}}
                place: {type: array, items: {type: string, example: "4=52.52,13.40"}}
                history: {type: string, format: binary, description: Past orders. Their options begin with history-.}
              additionalProperties: {type: string}
      responses:
        "201":
          description: It is stored, at the path in Location.
          content:
            application/json:
              schema:
                type: object
                required: [id, warnings]
                properties:
                  id: {type: string}
                  warnings: {$ref: "#/components/schemas/Sentences"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/instances/{id}:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getInstance
      summary: Read an instance
      responses:
        "200":
          description: Its present document, with the warnings of reading its files.
          content:
            application/json:
              schema:
                type: object
                required: [id, instance]
                properties:
                  id: {type: string}
                  warnings: {$ref: "#/components/schemas/Sentences"}
                  instance: {$ref: "#/components/schemas/Instance"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: replaceInstance
      summary: Replace an instance's document; its runs keep the ones that they solved
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Instance"}}}
      responses: &changed
        "204": {description: It is done.}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: renameInstance
      summary: Rename an instance
      requestBody: {$ref: "#/components/requestBodies/Name"}
      responses: *changed
    delete:
      operationId: deleteInstance
      summary: Delete an instance and its runs
      responses: *changed

  /api/v1/instances/{id}/duplicate:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: duplicateInstance
      summary: Copy an instance, without its runs
      requestBody: {$ref: "#/components/requestBodies/Name"}
      responses:
        "201": {$ref: "#/components/responses/Made"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/instances/{id}/runs:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: startRun
      summary: Queue a run
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Options"}}}
      responses:
        "202": {$ref: "#/components/responses/Made"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/runs:
    get:
      operationId: listRuns
      summary: List runs, newest first
      parameters:
        - {name: instance, in: query, description: Only the runs of this instance., schema: {type: string}}
        - $ref: "#/components/parameters/Search"
        - $ref: "#/components/parameters/Offset"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Page"
                  - properties: {items: {type: array, items: {$ref: "#/components/schemas/ListedRun"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/runs/{id}:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getRun
      summary: Read a run, with its best pool so far
      responses: &run
        "200": {description: The run., content: {application/json: {schema: {$ref: "#/components/schemas/Run"}}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: renameRun
      summary: Rename a run
      requestBody: {$ref: "#/components/requestBodies/Name"}
      responses: *changed
    delete:
      operationId: deleteRun
      summary: Delete a run
      responses: *changed

  /api/v1/runs/{id}/stop:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: stopRun
      summary: Stop a run and keep its best pool; a run that is over stays as it is
      responses: *run

  /api/v1/runs/{id}/duplicate:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: duplicateRun
      summary: Copy a run that is over, with its plans
      requestBody: {$ref: "#/components/requestBodies/Name"}
      responses:
        "201": {$ref: "#/components/responses/Made"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/runs/{id}/instance:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getSolvedInstance
      summary: Read the document that a run solved
      responses:
        "200": {description: The document., content: {application/json: {schema: {$ref: "#/components/schemas/Instance"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/runs/{id}/choice:
    parameters: [{$ref: "#/components/parameters/Id"}]
    put:
      operationId: choosePlan
      summary: Record the plan that is taken
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [plan]
              properties:
                plan: {type: integer, minimum: 0}
                note: {type: string}
      responses: *changed
    delete:
      operationId: unchoosePlan
      summary: Take the choice back
      responses: *changed

  /api/v1/runs/{id}/plans:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: addPlan
      summary: Check and simulate a given plan, and add it to the pool of a run that is over
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}
      responses:
        "201":
          description: The plan, as the pool now has it.
          content:
            application/json:
              schema:
                type: object
                required: [index, plan]
                properties:
                  index: {type: integer}
                  gain: {type: string}
                  plan: {$ref: "#/components/schemas/Plan"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/runs/{id}/replan:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: replan
      summary: Queue a run that goes on from one plan, after a change
      requestBody:
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Options"
                - properties:
                    plan: {type: integer, description: "Its index; by default the chosen plan's, or else the recommended one's."}
                    lock: {type: array, items: {type: integer}, description: Routes that must stay as they are.}
                    withdraw: {type: array, items: {type: integer}, description: Routes whose vehicles are out.}
                    cancel: {type: array, items: {type: string}, description: Ids of the stops that are off.}
                    add: {type: array, items: {type: object}, description: New stops.}
      responses:
        "202": {$ref: "#/components/responses/Made"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/runs/{id}/plans/{n}/export:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/PlanIndex"}]
    get:
      operationId: exportPlan
      summary: Download one plan
      parameters:
        - name: format
          in: query
          schema: {type: string, default: csv, enum: [pdf, report, xlsx, csv, links, gpx, geojson, json, sol, routing, promised]}
        - {name: route, in: query, description: Only this route., schema: {type: integer, minimum: 1}}
        - {name: date, in: query, description: The plan's day., schema: {type: string, format: date}}
        - {name: zone, in: query, description: That day's time zone., schema: {type: string, example: Europe/Berlin}}
      responses:
        "200": {description: The file., content: {"*/*": {schema: {type: string, format: binary}}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/runs/{id}/evaluate:
    parameters: [{$ref: "#/components/parameters/Id"}]
    post:
      operationId: evaluateRun
      summary: Ask a what-if of a run that is over; nothing is stored
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                plan: {type: integer, description: The plan that the moves are made in; by default the recommended one.}
                moves: {type: array, items: {type: object}, description: The plan with these moves joins the answer as its last.}
                stress: {type: object, description: Harder days to simulate.}
                prices: {type: object, description: What mishaps cost.}
                delays: {type: array, items: {type: object}, description: "This morning's slow legs, for the fallback kind. Each plan's `morning` then says which alternative to drive."}
      responses:
        "200": {description: The pool as it would be., content: {application/json: {schema: {$ref: "#/components/schemas/Pool"}}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/instances/{id}/history:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getHistory
      summary: Read what an instance's past orders show
      responses: &findings
        "200":
          description: How demand varies.
          content:
            application/json:
              schema:
                type: object
                required: [days, orders, cv]
                properties:
                  days: {type: integer}
                  first: {type: string}
                  last: {type: string}
                  orders: {type: integer}
                  cv: {type: number}
                  day_cv: {type: number}
                  notes: {type: array, nullable: true, items: {type: string}}
                  stops: {type: array, items: {type: object}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: addHistory
      summary: Fit an instance's variation to past orders
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              description: Every other field is an option that begins with history, such as history-dates.
              properties:
                file: {type: string, format: binary, description: "Rows of date, stop and quantity."}
              additionalProperties: {type: string}
      responses: *findings

  /api/v1/runs/{id}/backtest:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: backtestRun
      summary: Replay a run's plans on its instance's past orders
      parameters:
        - {name: replay, in: query, description: How many of the latest days to replay., schema: {type: integer}}
      responses:
        "200":
          description: How each plan would have fared.
          content:
            application/json:
              schema:
                type: object
                required: [fitted, replayed, plans]
                properties:
                  fitted: {type: array, items: {type: string}}
                  replayed: {type: array, items: {type: string}}
                  real: {type: number}
                  notes: {type: array, nullable: true, items: {type: string}}
                  plans: {type: array, items: {type: object}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/instances/{id}/travel:
    parameters: [{$ref: "#/components/parameters/Id"}]
    put:
      operationId: setTravel
      summary: Measure an instance's legs on the server's roads, or in straight lines
      requestBody:
        required: true
        content: {application/json: {schema: {type: object, required: [roads], properties: {roads: {type: boolean}}}}}
      responses:
        "200":
          description: It is done.
          content: {application/json: {schema: {type: object, properties: {warnings: {$ref: "#/components/schemas/Sentences"}}}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/roads:
    get:
      operationId: getRoads
      summary: Read which roads the server has
      responses:
        "200": &roads
          description: How the roads stand; the manual's page roads.md has the keys.
          content: {application/json: {schema: {type: object, additionalProperties: true}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: uploadExtract
      summary: Upload an OpenStreetMap extract for all workspaces; for administrators
      requestBody:
        required: true
        content: {multipart/form-data: {schema: {type: object, required: [file], properties: {file: {type: string, format: binary}}}}}
      responses:
        "202": *roads
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: removeExtract
      summary: Remove the uploaded extract; for administrators
      responses: *changed

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Made under Settings. A server without accounts needs none.}

  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string}}
    PlanIndex: {name: "n", in: path, required: true, description: The plan's index in the pool., schema: {type: integer, minimum: 0}}
    Search: {name: q, in: query, description: Text to look for in names., schema: {type: string}}
    Offset: {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 500, default: 50}}

  requestBodies:
    Name:
      description: A copy may do without.
      content: {application/json: {schema: {type: object, properties: {name: {type: string}}}}}

  responses:
    Made:
      description: It is at the path in Location.
      headers: {Location: {schema: {type: string}}}
      content: {application/json: {schema: {type: object, required: [id], properties: {id: {type: string}}}}}
    Problem:
      description: An error, in the form of RFC 9457.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  schemas:
    Sentences: {type: array, items: {type: string}}
    State: {type: string, enum: [queued, running, done, stopped, failed]}

    Problem:
      type: object
      required: [title, status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        warnings: {$ref: "#/components/schemas/Sentences"}
        faults:
          type: array
          items:
            type: object
            required: [message]
            properties:
              source: {type: string}
              row: {type: integer}
              field: {type: string}
              message: {type: string}

    Instance:
      type: object
      description: An instance document. Its other keys depend on its kind.
      required: [kind]
      additionalProperties: true
      properties:
        format: {type: integer, enum: [1]}
        kind: {type: string, example: routing}
        name: {type: string}

    Options:
      type: object
      properties:
        seconds: {type: number, maximum: 86400, description: Solving time; by default it goes by the instance's size.}
        iterations: {type: integer, description: "Per level, in place of seconds; one seed then always gives the same plans."}
        seed: {type: integer, minimum: 0, default: 1}
        levels: {type: array, maxItems: 32, items: {type: number, minimum: 0, maximum: 1}}
        reliability: {type: number, description: Find the cheapest plan with at least this share of good days.}
        method: {type: string, default: auto}
        baseline: {type: boolean, description: Also find plans padded by rule of thumb.}
        bound: {type: boolean, description: "Also prove each plan's `lower_bound`, within the same time. Where a plan gets none, the pool's `notes` say why."}
        rank: {type: string, enum: [mean, worst, regret]}
        days: {type: integer, minimum: 0, maximum: 1000000, default: 10000}

    Run:
      type: object
      required: [id, instance_id, state, options, created, pool]
      additionalProperties: false
      properties:
        id: {type: string}
        name: {type: string}
        instance_id: {type: string}
        state: {$ref: "#/components/schemas/State"}
        place: {type: integer, minimum: 1, description: A queued run's place in the queue.}
        failure: {type: string}
        options: {$ref: "#/components/schemas/Options"}
        created: {type: string, format: date-time}
        started: {type: string, format: date-time}
        finished: {type: string, format: date-time}
        chosen: {type: integer}
        choice: {$ref: "#/components/schemas/Choice"}
        origin_run: {type: string, description: The run that this one replans.}
        origin_plan: {type: integer}
        pool: {$ref: "#/components/schemas/Pool"}

    Pool:
      type: object
      nullable: true
      description: The best plans so far; null until there is one.
      required: [format, kind, recommended, plans]
      additionalProperties: true
      properties:
        format: {type: integer}
        kind: {type: string}
        recommended: {type: integer, description: An index into plans.}
        reason: {type: string}
        notes: {$ref: "#/components/schemas/Sentences"}
        plans: {type: array, items: {$ref: "#/components/schemas/Plan"}}
        studies: {type: array, items: {type: object}, description: Tables of figures about the run as a whole.}

    Plan:
      type: object
      additionalProperties: true
      properties:
        label: {type: string}
        level: {type: number}
        cost: {type: number}
        objective: {type: number}
        lower_bound: {type: number, description: "Where one was proved: no plan at this level has a lower objective."}
        open: {type: array, description: "In the facility kind, the ids of the open sites.", items: {type: string}}
        periods:
          type: array
          description: In the inventory kind, the tours of each period.
          items:
            type: object
            properties:
              routes:
                type: array
                items:
                  type: object
                  additionalProperties: true
                  properties:
                    stops: {type: array, items: {type: string}}
                    quantities: {type: array, items: {type: number}}
        routes:
          type: array
          items:
            type: object
            additionalProperties: true
            properties:
              vehicle: {type: string}
              depart: {type: number}
              stops: {type: array, items: {type: string}}
        unserved:
          type: array
          items: {type: object, properties: {stop: {type: string}, priority: {type: integer}, reason: {type: string}, message: {type: string}}}
        violations:
          type: array
          items: {type: object, properties: {rule: {type: string}, message: {type: string}}}
        simulation:
          type: object
          additionalProperties: true
          properties:
            days: {type: integer}
            reliability: {type: number, description: The share of good days.}
            mean_cost: {type: number}
            p95_cost: {type: number}

    Choice:
      type: object
      properties:
        run_id: {type: string}
        plan: {type: integer}
        note: {type: string}
        cost: {type: number}
        currency: {type: string}
        reliability: {type: number, nullable: true}

    Page:
      type: object
      required: [items, total]
      properties:
        items: {type: array, items: {}}
        total: {type: integer}
        next: {type: string, description: "The path of the next page, while there is one."}

    ListedInstance:
      type: object
      required: [id, kind, name, size, created, runs]
      properties:
        id: {type: string}
        kind: {type: string}
        name: {type: string}
        size: {type: string, example: 150 stops}
        created: {type: string, format: date-time}
        runs: {type: integer}
        choice: {$ref: "#/components/schemas/Choice"}

    ListedRun:
      type: object
      required: [id, instance_id, instance_name, state, created, plans]
      properties:
        id: {type: string}
        name: {type: string}
        instance_id: {type: string}
        instance_name: {type: string}
        state: {$ref: "#/components/schemas/State"}
        created: {type: string, format: date-time}
        plans: {type: integer}
        choice: {$ref: "#/components/schemas/Choice"}
