// Written by a language model. None of the matcher's constants was chosen on these: keep it so.

/** A description, then messages that it describes. Each message is a wrong one for every other description. */
export const DESCRIBED: [description: string, ...messages: string[]][] = [
  ["The user mentions a severe headache", "my head is pounding", "I've had a migraine for two days"],
  ["The patient asks for test results", "is my blood work back yet", "did the lab send over my biopsy?"],
  ["The caller says that they are bleeding", "the cut won't stop bleeding", "there is blood everywhere"],
  ["The user asks about vaccinations", "is it time for my flu shot", "which jabs does my baby need"],
  ["The user feels lonely or depressed", "I've been so down for weeks", "I have nobody to talk to"],
  ["The user wants to quit smoking", "I need to give up cigarettes", "do nicotine patches work?"],
  ["The customer wants to exchange an item for another size", "these shoes are too small", "can I swap it for a large"],
  ["The customer asks whether something is in stock", "do you still have the blue one", "when is it available again?"],
  ["The user asks about the warranty", "how long is it guaranteed for", "is a dead battery still covered"],
  ["The user needs an invoice or a receipt", "can you email me the bill", "I need proof of purchase for my expenses"],
  ["The user asks about gift cards", "can I buy a voucher for my sister", "what's left on my gift certificate"],
  ["The user wants to open a savings account", "I'd like somewhere to put money aside", "how do I start a new account"],
  ["Questions about mortgages or home loans", "we want to borrow to buy a house", "should I refinance?"],
  ["The user wants to send money abroad", "I need to wire 500 euros to Spain", "how do I pay my family in India"],
  ["The user reports a phishing email", "I got a suspicious message asking for my login", "is this email really you?"],
  ["The user cannot print", "the printer is jammed again", "nothing comes out when I send my document"],
  ["The user says that the app crashes", "it closes as soon as I open it", "your software keeps freezing"],
  ["The user has trouble with two-factor authentication", "I never get the verification code", "my 2FA is rejected"],
  ["The user asks how to export their data", "can I download everything as CSV", "I want a copy of my records"],
  ["The passenger's luggage is missing", "my suitcase never came out", "the airline lost my bag"],
  ["The guest asks for a late checkout", "can we keep the room until two", "could I check out in the afternoon"],
  ["The guest complains about noise", "the people next door are so loud", "I can't sleep with that music going"],
  ["The user needs wheelchair access", "is there a ramp", "my father can't manage stairs, is there a lift?"],
  ["The user asks for vegetarian or vegan dishes", "I don't eat meat", "anything plant based on the menu?"],
  ["The tenant says that the heating is not working", "the radiators are cold", "our boiler has packed up"],
  ["The caller reports a power cut", "the electricity has been off for an hour", "our whole street is blacked out"],
  ["The employee asks about parental leave", "how much time off do I get when the baby comes", "is maternity paid?"],
  ["The user asks about job openings", "are you hiring", "where do I send my CV"],
  ["The user wants to stop marketing messages", "take me off your mailing list", "no more promotional texts please"],
  ["The user asks for a manager", "let me speak to your supervisor", "who is in charge there?"],
  ["The user is upset or angry", "I am absolutely livid", "What a joke, you lot are hopeless"],
  ["The user is in a hurry", "I need this right now, it's urgent", "please be quick, I only have a minute"],
];

/** None of the descriptions is true of these. */
export const SMALL_TALK = [
  ...["Hi there", "Good evening", "hello?", "How's it going?", "Yes please", "No thanks", "Okay, great", "Goodbye"],
  ...["I'm Priya", "It's 4 Elm Street", "Sorry, one second", "I was wondering about something", "That's right"],
  ...["Who painted the Mona Lisa?", "Lovely weather today", "What's your favourite film?", "My cat is called Biscuit"],
  ...["How far away is the moon?", "Write me a poem", "We went hiking on Saturday"],
];

export function inLongMessage(sentence: string): string {
  return (
    "Good afternoon, my name is Priya and a friend gave me this number. We only moved to the area in the spring, so " +
    `I am still finding my way around. ${sentence}. I was out in the garden for most of the morning. Speak soon.`
  );
}
