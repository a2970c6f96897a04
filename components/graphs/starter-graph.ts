export const GRAPH_FILE = "graph.yaml";

/** A new graph's text: the smallest flow that shows an exit and an ending. */
export const STARTER_GRAPH = `new_user_initial_state: welcome
terminal_state: goodbye

states:
  - name: welcome
    type: action
    objective: Find out what the user needs.
    actions:
      - Greet the user, and ask how you can help.
    exit_conditions:
      - description: The user asks a question, or has stated what they need.
        next_state: help

  - name: help
    type: action
    objective: Help with what the user asked for.
    actions:
      - Answer the request, then ask if there is anything else.
    exit_conditions:
      - description: The user needs nothing more, or says goodbye.
        next_state: goodbye

  - name: goodbye
    type: action
    objective: End the conversation kindly.
    actions:
      - Thank the user, and say goodbye.
`;
