package dev.hqr.sheet.library.datetime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.sheet.values.DateSystem;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WorkCalendarTest {
  @Property(tries = 300, seed = "1")
  void agreesWithCountingDayByDay(@ForAll long seed, @ForAll DateSystem dates) {
    SplittableRandom random = new SplittableRandom(seed);
    String weekend =
        String.format("%7s", Integer.toBinaryString(random.nextInt(127))).replace(' ', '0');
    List<Integer> holidays = random.ints(random.nextInt(80), 44_950, 45_100).boxed().toList();
    IntPredicate worked =
        date -> weekend.charAt(dates.weekday(date)) == '0' && !holidays.contains(date);
    WorkCalendar calendar =
        new WorkCalendar(weekend, holidays.stream().mapToInt(date -> date), dates);
    int from = random.nextInt(44_980, 45_070);
    int to = random.nextInt(44_900, 45_150);
    assertThat(calendar.between(from, to))
        .isEqualTo(
            (from > to ? -1 : 1)
                * IntStream.rangeClosed(Math.min(from, to), Math.max(from, to))
                    .filter(worked)
                    .count());
    int days = random.nextInt(-40, 40);
    int date = from;
    for (int left = Math.abs(days); left > 0; left -= worked.test(date) ? 1 : 0) {
      date += Integer.signum(days);
    }
    assertThat(calendar.after(from, days)).isEqualTo(date);
  }
}
