/**
 * Commands, configuration and wiring. Read {@code Main}, then {@code RunCommand}, {@code
 * RunService} and {@code Supervisor}.
 *
 * <dl>
 *   <dt>The frame of every command
 *   <dd>{@code Main} parses and dispatches. {@code Terminal} holds the streams, {@code Secrets}
 *       filters them, and {@code Logging} sets up the log. {@code Diagnosis} turns any exception
 *       into a {@code Failure}: one sentence and an exit code. {@code StopSignal} is Ctrl-C.
 *   <dt>Options
 *   <dd>Each class named {@code ...Options} or {@code ...Option} is a group that commands share.
 *       {@code ConfigSources} adds the environment and the file. Those of {@code run} become a
 *       {@code Job}: an {@code Application}, its {@code InputTopics}, a selection and settings.
 *   <dt>Talking to Kafka
 *   <dd>{@code ClientSettings} builds every client's settings, and {@code LoginCheck} checks them.
 *       {@code Cluster} is the admin connection.
 *   <dt>{@code run}: before Streams starts
 *   <dd>{@code RunService} calls {@code Preflight}, which changes nothing, and then {@code
 *       OutputTopics}.
 *   <dt>{@code run}: each life of Streams
 *   <dd>{@code Supervisor} claims the {@code SettingsTopic}, fits the {@code InternalTopics} to the
 *       {@code InputLayout}, restores {@code OffsetRestorer}, pins {@code StartOffsets}, and starts
 *       {@code StreamsInstance}. {@code LocalState} drops what is too old on disk, by {@code
 *       CatchUpTimes} and {@code StateAgeLimits}. {@code DeletedInputs} says when to start again,
 *       and {@code StreamsClients} breaks off a commit that cannot end.
 *   <dt>{@code run}: what it shows
 *   <dd>{@code ServiceHealth} with {@code StallWatch}, {@code RestoreLog}, {@code
 *       AppendTimeTopics}, {@code LivePage} and {@code Printer}, with its {@code PrintFilter} and
 *       {@code PrintedLines}.
 *   <dt>The other commands
 *   <dd>{@code CountCommand} and {@code ReplayCommand} read a {@code FileArgument}. The first
 *       prints a {@code MeasuresTable}, and the second sends through {@code Replay}. {@code
 *       ScanCommand}, {@code ResetCommand} and {@code DemoCommand} are the rest. The classes named
 *       {@code Scan...} serve the first of those.
 * </dl>
 */
@NullMarked
package io.sortwatch.cli;

import org.jspecify.annotations.NullMarked;
