import { createRuleTester } from "../support/rule-tester.ts";

const runCases = createRuleTester("no-unread-verb");

runCases({
  valid: [
    'fmt.Println("95% full"); fmt.Println("100%"); errors.New("50%off"); fmt.Print("%%d", 1);',
    'fmt.Println("GET /a%20b%2Fc?q=%E2%80%a6", 1); errors.New("%2F in a%3d"); fmt.Println(text, "%d");',
    'errors.New("want %Y-%m-%d"); fmt.Println("LIKE \'%foo%\'"); fmt.Println(`${size}%d`);',
    'fmt.Printf("%d", 1); other.errors.New("%d"); other.fmt.Println("%d", 1); console.log("%d", 1);',
  ],
  invalid: {
    unformattedVerb: [
      'fmt.Println("user %d", 1);',
      'fmt.Print("took %dms", 1);',
      'fmt.Sprint("%02d:%02d", 1, 2);',
      'fmt.Sprintln("id %5d", 1);',
      'fmt.Fprintln(os.Stderr, "failed: %v", err);',
      'errors.New("user %d");',
      "errors.New(`user ${text}: %w`);",
      'pkg.Wrap(err, "user %q");',
      'errwrap.NewFactory("a").FailedTo("read %s");',
    ],
  },
});
